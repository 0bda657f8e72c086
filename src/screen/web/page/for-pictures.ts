// Makes one document ready for a picture, without changing its DOM.
import { hasArea, intersection, viewportBox } from '../boxes.js';
import { frameInfoOf, isComing, shownFramesIn, type FrameInfo } from './frames.js';
import { rectOf } from './memo.js';
import { focusedElement, isTag, subtreeOf } from './tree.js';

let undo: (() => void)[] = [];

export function endPicture(): void {
  for (const each of undo) each();
  undo = [];
}

export function endlessEffects(): KeyframeEffect[] {
  const shadowRoots = subtreeOf(document.documentElement).flatMap(({ shadowRoot }) => shadowRoot ?? []);
  return [document, ...shadowRoots]
    .flatMap((root) => root.getAnimations())
    .flatMap(({ playState, effect }) =>
      playState === 'running' && effect?.getComputedTiming().endTime === Infinity
        ? [effect as KeyframeEffect]
        : [],
    );
}

/** Hides the caret, and takes endless animations off their elements. Tells what is still loading. */
export function beginPicture(): { loading?: string; frames: FrameInfo[] } {
  endPicture();
  const elements = subtreeOf(document.documentElement);
  for (const effect of endlessEffects()) {
    // Pausing it would override the page's own animation-play-state from then on.
    const { target } = effect;
    effect.target = null;
    undo.push(() => (effect.target = target));
  }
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
