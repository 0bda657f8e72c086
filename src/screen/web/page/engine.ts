// The part of the screen that runs in the page. The build bundles it, and it is sent once to each document.
import type { ElementName } from '../../outline.js';
import { wasToBeLeft, type LeavingWatch } from '../../leaving.js';
import type { Scope } from '../../locator.js';
import type { Match, Query } from '../../screen.js';
import { aim } from './aim.js';
import { surroundingsOf } from './around-frames.js';
import { comboboxAfter, shownChips } from './chips.js';
import { clearButtonOf, clearButtonOfList, confirmButtonOf } from './choice-buttons.js';
import { bodyHandle, contentOf } from './content.js';
import { carryHtmlDrags, stopCarryingHtmlDrags } from './drag-and-drop.js';
import { namesakesOfDragged, rowDraggedBy, wasDragRefused, watchPickUp } from './dragged-items.js';
import { dropAreaOf } from './drop-areas.js';
import { outcomeOfEdit, watchEdit } from './edits.js';
import { listsBeside } from './field-popups.js';
import { checkedStateOf } from './field-state.js';
import { answerFileChooser, catchFileChooser, fileCarrier, releaseFileChooser } from './file-chooser.js';
import { flashOfContent, flashOfLook } from './flashes.js';
import { beginPicture, endPicture } from './for-pictures.js';
import { coveringFrames, noteFramePaint } from './frame-paint.js';
import { frameAt, frameInfoOf, isInForeignFrame, loadFrames, ownAddress } from './frames.js';
import { DOCUMENT_ID, elementOf, elementOnPage, knownElement, Stale } from './handles.js';
import { harmlessHtml } from './harmless-html.js';
import { focusAndGuard, guardFocused, insertText, keyReceipt } from './key-guard.js';
import { stopListening } from './listen.js';
import { doubt, find, matchAt, matchWithHandle } from './look.js';
import { beginViews, endViews, findInView, nextView, readInView } from './look-through.js';
import { playbackOf } from './media-watch.js';
import { lookAgain } from './memo.js';
import { monkeyControls } from './monkey-controls.js';
import { scopeOfFrame } from './naming.js';
import { tryScrollingTo } from './on-scroll.js';
import { ownPaint } from './opaque-pictures.js';
import { findOption, noteClosedState } from './options.js';
import { outline } from './outline.js';
import { passwords } from './passwords.js';
import { placeOf, placeOfFrame, showsFrame, windowWidth } from './places.js';
import { aimAndGuard, pointerReceipt } from './pointer-guard.js';
import { read } from './read.js';
import { recordedAnswer, type WatchRequest } from './recorder.js';
import {
  scrolledPlaceOf,
  scrollState,
  scrollStep,
  scrollToBottomOfView,
  scrollToMiddleOfView,
  wheelTowards,
} from './scrolling.js';
import { awaitLanding } from './stillness.js';
import { readSegments } from './segments.js';
import { pickValue, selectOptions, settledValueOf, slideNextTo, suggestionsOf } from './set-values.js';
import { choiceSignsOf, hasTakenOption, keepsChoice, showsChoice } from './taken-choice.js';
import { isShown, whyBoxIsHidden } from './shown.js';
import { surroundedBy, type Surroundings } from './surroundings.js';
import { closest, contains, focusedElement, isFrame } from './tree.js';
import { IS_WEBKIT } from './webkit.js';

const orPage = (handle: string | null): Element =>
  handle === null ? document.documentElement : elementOf(handle);

/** The answer, with the frames that lie over what it is about. */
function lookIn<T>(surroundings: Surroundings, look: () => T): T & { covering: string[] } {
  return {
    ...surroundedBy(surroundings, look),
    covering: [...coveringFrames(null)]
      .map(frameInfoOf)
      .flatMap(({ handle, state }) => (state === 'ready' ? [handle] : [])),
  };
}

const METHODS = {
  aim,
  aimAndGuard,
  answerFileChooser,
  awaitLanding,
  beginPicture,
  beginViews,
  bodyHandle,
  catchFileChooser,
  comboboxAfter,
  contentOf,
  doubt,
  dropAreaOf,
  endPicture,
  endViews,
  fileCarrier,
  findOption,
  flashOfContent,
  flashOfLook,
  focusAndGuard,
  frameAt,
  guardFocused,
  harmlessHtml,
  choiceSignsOf,
  hasTakenOption,
  keepsChoice,
  insertText,
  keyReceipt,
  isInForeignFrame,
  loadFrames,
  carryHtmlDrags,
  stopCarryingHtmlDrags,
  matchWithHandle,
  monkeyControls,
  nextView,
  noteClosedState,
  noteFramePaint,
  outcomeOfEdit,
  outline,
  ownAddress,
  ownPaint,
  passwords,
  pickValue,
  slideNextTo,
  settledValueOf,
  namesakesOfDragged,
  rowDraggedBy,
  watchPickUp,
  wasDragRefused,
  placeOf,
  placeOfFrame,
  pointerReceipt,
  readSegments,
  releaseFileChooser,
  scrolledPlaceOf,
  scrollToBottomOfView,
  scrollToMiddleOfView,
  selectOptions,
  shownChips,
  clearButtonOf,
  clearButtonOfList,
  confirmButtonOf,
  showsChoice,
  showsFrame,
  stopListening,
  suggestionsOf,
  tryScrollingTo,
  playbackOf,
  watchEdit,
  wheelTowards,
  windowWidth,
  checkedState(handle: string): Match['checked'] {
    const element = knownElement(handle);
    return element && checkedStateOf(element);
  },
  find: (surroundings: Surroundings, query: Query) => lookIn(surroundings, () => find(query)),
  read: (surroundings: Surroundings, scopes: Scope[], wanted: string) =>
    lookIn(surroundings, () => read(scopes, wanted)),
  findInView: (surroundings: Surroundings, query: Query) =>
    surroundedBy(surroundings, () => findInView(query)),
  readInView: (surroundings: Surroundings, scopes: Scope[], wanted: string) =>
    surroundedBy(surroundings, () => readInView(scopes, wanted)),
  focus(handle: string): boolean {
    const element = elementOf(handle) as HTMLElement;
    // A slider may leave the focus to its track.
    const track =
      element.matches('[role=slider]:not([tabindex], input)') &&
      element.querySelector<HTMLElement>('[tabindex="0"]');
    (track || element).focus({ preventScroll: true });
    return contains(elementOf(handle), focusedElement());
  },
  /** A click in a list may leave the focus on the page, or on a box around the list that hears no keys. */
  focusIfLost(handle: string): void {
    const focused = focusedElement();
    if (focused === document.body || focused?.matches('div[tabindex="-1"]:not([role]):has([role=listbox])'))
      (elementOf(handle) as HTMLElement).focus({ preventScroll: true });
  },
  /** A field with no role may have opened a list of options all the same. */
  hasListBeside: (handle: string) => listsBeside(elementOf(handle)).length > 0,
  shownAround(handle: string): Match | null {
    const around = closest(elementOf(handle), isShown);
    return around ? matchAt(around, { purpose: 'point' }) : null;
  },
  isFrame: (handle: string) => isFrame(elementOf(handle)),
  scopesOfFrame: (handle: string, names: ElementName[]) =>
    names.map((name) => scopeOfFrame(elementOf(handle), name) ?? null),
  scrollState: (handle: string | null) => scrollState(orPage(handle)),
  scrollStep: (handle: string | null, direction: 1 | -1) => scrollStep(orPage(handle), direction),
  aroundFrame: (surroundings: Surroundings, handle: string) =>
    lookIn(surroundings, () => ({
      hidden: whyBoxIsHidden(elementOf(handle)),
      surroundings: surroundingsOf(elementOf(handle)),
    })),
};

export type Methods = typeof METHODS;

export interface Call {
  method: keyof Methods;
  args: unknown[];
  watch?: WatchRequest;
  leaving?: LeavingWatch;
}

export interface Reply {
  /** JSON of `{ result }`. Undefined when a handle was stale. */
  answer?: string;
  isBehind?: boolean;
  document: string;
  isTop: boolean;
}

/** Old libraries give arrays a `toJSON` of their own. */
function toJson(value: unknown): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, key, converted: unknown) {
    return Array.isArray(this[key]) ? this[key] : converted;
  });
}

async function answerTo({ method, args, watch }: Call): Promise<Pick<Reply, 'answer' | 'isBehind'>> {
  const run = (given: unknown[]): unknown => (METHODS[method] as (...args: unknown[]) => unknown)(...given);
  if (!watch) return { answer: toJson({ result: await run(args) }) };
  const brief = method === 'find' ? [args[0], { ...(args[1] as Query), explains: false }] : args;
  return recordedAnswer(
    watch,
    () => toJson({ result: run(args) }),
    () => toJson({ result: run(brief) }),
  );
}

export async function call(json: string): Promise<Reply> {
  lookAgain();
  const request = JSON.parse(json) as Call;
  if (IS_WEBKIT || request.leaving) wasToBeLeft(request.leaving?.toolbarHeight);
  const where = { document: DOCUMENT_ID, isTop: window === top };
  // A page whose body could not be decoded has none.
  if (document.childElementCount === 0) return where;
  try {
    return { ...where, ...(await answerTo(request)) };
  } catch (error) {
    if (error instanceof Stale) return where;
    throw error;
  }
}

/** For the driver, which has references of its own. */
export function toElement(handle: string): Element | null {
  return elementOnPage(handle) ?? null;
}

export function fromElement(element: Element, query: string): string {
  lookAgain();
  return toJson(matchAt(element, JSON.parse(query) as object));
}
