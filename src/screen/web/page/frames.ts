// A frame is read from inside, by its own engine. These functions only tell Node which frames there are.
import { hasArea, intersection, viewportBox } from '../boxes.js';
import { surroundingsOf } from './around-frames.js';
import { elementOf, handleOf } from './handles.js';
import { rectOf } from './memo.js';
import type { Surroundings } from './surroundings.js';
import { until } from './time.js';
import { isFrame, subtreeOf } from './tree.js';
import { IS_WEBKIT } from './webkit.js';

/** In milliseconds: how long a look waits for the lazy frames that it has started. */
const LOADING_TIME = 2000;

/**
 * A driver that enters one that is not ready waits until it has loaded. A `lazy` one loads only when it is scrolled to.
 * A `blank` one has no room, and no answer yet.
 */
export interface FrameInfo {
  handle: string;
  state: 'ready' | 'loading' | 'unanswered' | 'lazy' | 'blank';
}

export interface InnerFrame extends FrameInfo {
  surroundings: Surroundings;
}

const started = new WeakSet<Element>();

/** A download, or a 204, leaves a frame blank for ever. In WebKit so does a failure. */
const hasEmptyAnswer = (address: string): boolean =>
  !IS_WEBKIT && performance.getEntriesByName(address, 'resource').length > 0;

export function frameInfoOf(frame: Element): FrameInfo {
  const inner = (frame as HTMLIFrameElement).contentDocument;
  const awaitsServer =
    inner?.URL === 'about:blank' &&
    /^https?:/.test((frame as HTMLIFrameElement).src) &&
    !inner.body?.firstChild &&
    !hasEmptyAnswer((frame as HTMLIFrameElement).src);
  // A page that writes into its frame and never closes it leaves it loading for ever, with nothing to wait for.
  const isLoading =
    inner && inner.readyState !== 'complete' && /^https?:/.test((frame as HTMLIFrameElement).src);
  const isLazy =
    (frame as HTMLIFrameElement).loading === 'lazy' &&
    !started.has(frame) &&
    !hasArea(intersection(rectOf(frame), viewportBox()));
  const hasRoom = frame.clientWidth > 1 && frame.clientHeight > 1;
  const whileBlank = !hasRoom ? 'blank' : isLazy ? 'lazy' : 'unanswered';
  return { handle: handleOf(frame), state: awaitsServer ? whileBlank : isLoading ? 'loading' : 'ready' };
}

export const asInnerFrame = (frame: Element): InnerFrame => ({
  ...frameInfoOf(frame),
  surroundings: surroundingsOf(frame),
});

export const isComing = ({ state }: FrameInfo): boolean => state === 'loading' || state === 'unanswered';

/** Has the lazy ones load, as scrolling to them would. Gives each frame's new state. */
export async function loadFrames(handles: string[]): Promise<FrameInfo[]> {
  const frames = handles.map(elementOf) as HTMLIFrameElement[];
  const lazy = frames.filter((frame) => frameInfoOf(frame).state === 'lazy');
  for (const frame of lazy) {
    started.add(frame);
    frame.loading = 'eager';
  }
  await until(() => !lazy.map(frameInfoOf).some(isComing), LOADING_TIME);
  return frames.map(frameInfoOf);
}

export function windowsOf(owner: Window): Window[] {
  const windows: Window[] = [];
  // A page's own global called `length` hides the number of frames.
  for (let index = 0; ; index++) {
    try {
      const inner = owner[index];
      if (!inner) return windows;
      windows.push(inner);
    } catch {
      return windows;
    }
  }
}

/** How the parent's engine can know this frame. One in a shadow root has no index. */
export function ownAddress(): { index: number; url: string } {
  return { index: windowsOf(parent).indexOf(window), url: location.href };
}

export function frameAt({ index, url }: ReturnType<typeof ownAddress>): string | undefined {
  const listed = windowsOf(window);
  const frames = subtreeOf(document.documentElement)
    .filter(isFrame)
    .filter(({ contentWindow }) => contentWindow && listed.indexOf(contentWindow) === index);
  const frame = frames.find(({ src, contentDocument }) => (contentDocument?.URL ?? src) === url) ?? frames[0];
  return frame && handleOf(frame);
}

export const isInForeignFrame = (): boolean => self !== top && Object.getPrototypeOf(top) === null;
