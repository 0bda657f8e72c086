// Makes one document ready for a picture, without changing its DOM.
import { hasArea, heightOf, intersection, viewportBox, widthOf, type Box } from './boxes.js';
import { partInView, scaleOf } from './clipping.js';
import { shownFramesIn, type FrameInfo } from './frames.js';
import { elementOf } from './handles.js';
import { lookAgain, rectOf, styleOf } from './memo.js';
import { areasOf } from './shown.js';
import { focusedElement, isTag, subtreeOf } from './tree.js';

let undo: (() => void)[] = [];

export function endPicture(): void {
  for (const each of undo) each();
  undo = [];
}

/** Hides the caret, and holds endless animations at their start. Tells what is still loading. */
export function beginPicture(): { loading?: string; frames: FrameInfo[] } {
  endPicture();
  const elements = subtreeOf(document.documentElement);
  const roots = [document, ...elements.flatMap(({ shadowRoot }) => shadowRoot ?? [])];
  for (const animation of roots.flatMap((root) => root.getAnimations())) {
    const { playbackRate, currentTime, playState, effect, timeline } = animation;
    if (
      playState !== 'running' ||
      timeline !== document.timeline ||
      effect?.getComputedTiming().endTime !== Infinity
    )
      continue;
    Object.assign(animation, { playbackRate: 0, currentTime: 0 });
    undo.push(() => Object.assign(animation, { playbackRate, currentTime }));
  }
  const caret = focusedElement()?.animate({ caretColor: ['transparent', 'transparent'] }, 30_000);
  undo.push(() => caret?.cancel());

  const frames = shownFramesIn(document.documentElement);
  const isComing = (each: Element): boolean =>
    isTag(each, 'img') && !each.complete && hasArea(intersection(rectOf(each), viewportBox()));
  // Layout is what makes a browser ask for a font.
  rectOf(document.documentElement);
  const loading =
    document.fonts.status === 'loading'
      ? 'A font'
      : elements.some(isComing)
        ? 'A picture'
        : frames.some(({ state }) => state !== 'ready')
          ? 'A frame'
          : undefined;
  return { loading, frames };
}

function around(boxes: Box[]): Box {
  const edge = (side: keyof Box, pick: (...values: number[]) => number): number =>
    pick(...boxes.map((box) => box[side]));
  return {
    left: edge('left', Math.min),
    top: edge('top', Math.min),
    right: edge('right', Math.max),
    bottom: edge('bottom', Math.max),
  };
}

/** The element's box in the viewport, and the part of it that is in view. Null if it has none. */
export function placeOf(handle: string, scrolls: boolean): { whole: Box; inView: Box } | null {
  const element = elementOf(handle);
  const measure = (): ReturnType<typeof placeOf> => {
    const areas = areasOf(element);
    return areas.length === 0
      ? null
      : {
          whole: around(areas.map(({ box }) => box)),
          inView: around(areas.map(({ box, clip }) => partInView(box, clip))),
        };
  };
  const place = measure();
  const isCut =
    place &&
    (widthOf(place.inView) < widthOf(place.whole) - 1 || heightOf(place.inView) < heightOf(place.whole) - 1);
  if (!scrolls || !isCut) return place;
  element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  lookAgain();
  return measure();
}

/** How a frame's own coordinates lie in this document's, and the part of the frame that is in view. */
export function placeOfFrame(handle: string): {
  x: number;
  y: number;
  scale: number[];
  inView: Box | undefined;
} {
  const frame = elementOf(handle);
  const [{ left, top }, { paddingLeft, paddingTop }, [scaleX, scaleY]] = [
    rectOf(frame),
    styleOf(frame),
    scaleOf(frame),
  ];
  return {
    x: left + (frame.clientLeft + parseFloat(paddingLeft)) * scaleX,
    y: top + (frame.clientTop + parseFloat(paddingTop)) * scaleY,
    scale: [scaleX, scaleY],
    inView: placeOf(handle, false)?.inView,
  };
}

export const windowWidth = (): number => innerWidth;
