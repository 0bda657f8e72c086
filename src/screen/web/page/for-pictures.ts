// Makes one document ready for a picture, without changing its DOM.
import { hasArea, intersection, viewportBox } from '../boxes.js';
import { frameInfoOf, isComing, type FrameInfo } from './frames.js';
import { lookAgain, rectOf } from './memo.js';
import { shownFramesIn } from './shown.js';
import { focusedElement, isTag, subtreeOf } from './tree.js';

let undo: (() => void)[] = [];

export function endPicture(): void {
  for (const each of undo) each();
  undo = [];
}

function endlessEffects(): KeyframeEffect[] {
  const shadowRoots = subtreeOf(document.documentElement).flatMap(({ shadowRoot }) => shadowRoot ?? []);
  return [document, ...shadowRoots]
    .flatMap((root) => root.getAnimations())
    .flatMap(({ playState, effect }) =>
      playState === 'running' && effect?.getComputedTiming().endTime === Infinity
        ? [effect as KeyframeEffect]
        : [],
    );
}

/** Gives what puts them back. Pausing one would override the page's own animation-play-state from then on. */
function takeOffEndlessAnimations(): (() => void)[] {
  return endlessEffects().map((effect) => {
    const { target } = effect;
    effect.target = null;
    return () => (effect.target = target);
  });
}

/** Measures the page as a picture would show it. */
export function withoutEndlessAnimations<T>(measure: () => T): T {
  const puttingBack = takeOffEndlessAnimations();
  lookAgain();
  try {
    return measure();
  } finally {
    for (const each of puttingBack) each();
    lookAgain();
  }
}

/** Hides the caret, and takes endless animations off their elements. Tells what is still loading. */
export function beginPicture(): { loading?: string; frames: FrameInfo[] } {
  endPicture();
  const elements = subtreeOf(document.documentElement);
  undo.push(...takeOffEndlessAnimations());
  const caret = focusedElement()?.animate({ caretColor: ['transparent', 'transparent'] }, 30_000);
  undo.push(() => caret?.cancel());

  const frames = shownFramesIn(document.documentElement).map(frameInfoOf);
  const isUnloaded = (each: Element): boolean =>
    isTag(each, 'img') && !each.complete && hasArea(intersection(rectOf(each), viewportBox()));
  // Layout is what makes a browser ask for a font.
  rectOf(document.documentElement);
  const loading =
    document.fonts.status === 'loading'
      ? 'A font'
      : elements.some(isUnloaded)
        ? 'A picture'
        : frames.some(isComing)
          ? 'A frame'
          : undefined;
  return { loading, frames: frames.filter(({ state }) => state === 'ready') };
}
