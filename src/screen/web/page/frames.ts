// A frame is read from inside, by its own engine. These functions only tell Node which frames there are.
import { hasArea, intersection, viewportBox } from '../boxes.js';
import { nameElement } from './describe.js';
import { handleOf } from './handles.js';
import { rectOf } from './memo.js';
import { opaqueCoverOver } from './opaque-covers.js';
import { areasOf, whyBoxIsHidden } from './shown.js';
import { isFrame, subtreeOf } from './tree.js';
import { IS_WEBKIT } from './webkit.js';

/** A driver that enters one that is not ready waits until it has loaded. A `blank` one has no room, or loads only when it is scrolled to. */
export interface FrameInfo {
  handle: string;
  state: 'ready' | 'loading' | 'unanswered' | 'blank';
  /** Something opaque that lies over all of it. */
  cover?: string;
}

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
    (frame as HTMLIFrameElement).loading === 'lazy' && !hasArea(intersection(rectOf(frame), viewportBox()));
  const isAwaited = !isLazy && frame.clientWidth > 1 && frame.clientHeight > 1;
  const state = awaitsServer ? (isAwaited ? 'unanswered' : 'blank') : isLoading ? 'loading' : 'ready';
  const cover = opaqueCoverOver(areasOf(frame));
  return { handle: handleOf(frame), state, cover: cover && nameElement(cover) };
}

export function shownFramesIn(scope: Element): FrameInfo[] {
  return subtreeOf(scope)
    .filter((each) => isFrame(each) && !whyBoxIsHidden(each))
    .map(frameInfoOf);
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
