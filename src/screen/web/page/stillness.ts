import { pointIn, type Box } from '../boxes.js';
import { nextFrame, until } from './time.js';
import { closest } from './tree.js';
import { IS_WEBKIT } from './webkit.js';

const MOVES =
  /transform|translate|scale|rotate|left|top|right|bottom|inset|width|height|margin|offset(Distance|Path)/i;
/** An animation that lasts longer may hold still on the way, so it is judged by measuring alone. */
const SHORT_ANIMATION = 1000;
/** In pixels for each frame: a pulse or wobble that never ends and stays in place. */
const WOBBLE = 1.5;

const isMoving = ({ playState, effect, timeline }: Animation): boolean | undefined =>
  playState === 'running' &&
  timeline === document.timeline &&
  (effect as KeyframeEffect | null)
    ?.getKeyframes()
    .some((frame) => Object.keys(frame).some((name) => MOVES.test(name)));

function movingAnimationsOn(element: Element): Animation[] {
  const found: Animation[] = [];
  closest(element, (each) => void found.push(...each.getAnimations()));
  return found.filter(isMoving);
}

function timeLeft({ effect, currentTime }: Animation): number {
  return Number(effect?.getComputedTiming().endTime) - Number(currentTime);
}

/** WebKit leaves a box where it was while the compositor animates it. Only the styles then show that it moves. */
function withAnimatedShift(element: Element, box: Box | undefined): Box | undefined {
  if (!box || !IS_WEBKIT) return box;
  let [x, y] = [0, 0];
  for (const target of new Set(
    movingAnimationsOn(element).flatMap(({ effect }) => (effect as KeyframeEffect).target ?? []),
  )) {
    const { transform, translate } = getComputedStyle(target);
    const [matrix, [alongX, alongY]] = [new DOMMatrix(transform), translate.split(' ').map(parseFloat)];
    [x, y] = [x + matrix.m41 + (alongX || 0), y + matrix.m42 + (alongY || 0)];
  }
  return { left: box.left + x, right: box.right + x, top: box.top + y, bottom: box.bottom + y };
}

/** A library may let a dropped thing glide to its place, and only then move it in the document. */
export async function awaitLanding(): Promise<void> {
  await nextFrame().then(nextFrame);
  const gliding = document
    .getAnimations()
    .filter((each) => isMoving(each) && timeLeft(each) < SHORT_ANIMATION);
  if (gliding.length === 0) return;
  await until(() => !gliding.some(isMoving), 2 * SHORT_ANIMATION);
  await nextFrame().then(nextFrame);
}

/** Watches the box for two frames. */
export async function isStill(element: Element, boxOf: () => Box | undefined): Promise<boolean> {
  const measure = (): Box | undefined => withAnimatedShift(element, boxOf());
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
