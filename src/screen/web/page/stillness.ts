import { pointIn, type Box } from './boxes.js';
import { nextFrame } from './time.js';
import { closest } from './tree.js';

const MOVES =
  /transform|translate|scale|rotate|left|top|right|bottom|inset|width|height|margin|offset(Distance|Path)/i;
/** An animation that lasts longer may hold still on the way, so it is judged by measuring alone. */
const SHORT_ANIMATION = 1000;
/** In pixels for each frame: a pulse or wobble that never ends and stays in place. */
const WOBBLE = 1.5;

function movingAnimationsOn(element: Element): Animation[] {
  const found: Animation[] = [];
  closest(element, (each) => void found.push(...each.getAnimations()));
  return found.filter(
    ({ playState, effect, timeline }) =>
      playState === 'running' &&
      timeline === document.timeline &&
      (effect as KeyframeEffect | null)
        ?.getKeyframes()
        .some((frame) => Object.keys(frame).some((name) => MOVES.test(name))),
  );
}

function timeLeft({ effect, currentTime }: Animation): number {
  return Number(effect?.getComputedTiming().endTime) - Number(currentTime);
}

/** Watches the box for two frames. */
export async function isStill(element: Element, measure: () => Box | undefined): Promise<boolean> {
  let last = measure();
  for (let frames = 0; frames < 2; frames++) {
    await nextFrame();
    const [box, left] = [measure(), movingAnimationsOn(element).map(timeLeft)];
    if (!box || !last || left.some((time) => time < SHORT_ANIMATION)) return false;
    const corners = left.includes(Infinity) ? [0.5] : [0, 1];
    const moved = corners.map(
      (share) => [pointIn(box, share, share), pointIn(last ?? box, share, share)] as const,
    );
    if (
      moved.some(
        ([now, then]) =>
          Math.hypot(now.x - then.x, now.y - then.y) > (left.includes(Infinity) ? WOBBLE : 0.01),
      )
    )
      return false;
    last = box;
  }
  return true;
}
