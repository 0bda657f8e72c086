// Scrolls one virtual list from its start to its end, and back to where it was.
import { pointIn } from '../boxes.js';
import { lookAgain, rectOf } from './memo.js';
import { scrollersAround } from './staying-over.js';
import { nextFrame, until } from './time.js';
import { closest, contains } from './tree.js';
import {
  extentOf,
  gapsIn,
  layoutOf,
  lengthOf,
  middleOf,
  noteAsPlain,
  scrollerOf,
  spanOf,
  sticks,
  textIn,
  type Layout,
  type Span,
  type VirtualList,
} from './virtual-lists.js';

/** In milliseconds: for rows to be drawn at all, and in a box that is known to draw them, for those and their data. */
const [PATIENCE, LONG_PATIENCE] = [500, 3000];
/** The share of a view that is kept for rows already seen, and for a header that stays over them. */
const OVERLAP = 0.3;
const MOST_WHEEL_TURNS = 12;
const MOST_FRAMES_TO_SETTLE = 10;

/** Rows that wait for their data all say the same, or nothing. */
function areUnloaded(rows: Layout['rows']): boolean {
  const texts = rows.slice(-Math.max(3, Math.ceil(rows.length / 2))).map(({ element }) => textIn(element));
  return texts.length >= 3 && new Set(texts.map((text) => text.replace(/^\s*\d+/, '').trim())).size === 1;
}

/** What follows a place. */
interface Ahead {
  start: number;
  /** Up to the next gap. */
  rows: Layout['rows'];
  /** From the start to that gap's end. */
  gap: number;
  isAtEnd: boolean;
}

/** Places count from the start of the list's box, so they stay the same while it is scrolled. */
export class ListScroller {
  /** Some of its rows did not come. */
  hasLeftOut = false;
  /** The places of the rows that are new in this view. */
  #band: Span = { start: -Infinity, end: -Infinity };
  /** The text of the last of them. */
  #lastText: string | undefined;
  #hasDrawn = false;
  #hasMoved = false;
  readonly #home: number;
  readonly #wasAtEnd: boolean;
  readonly #hasSameRows: boolean;

  constructor(readonly list: VirtualList & Layout) {
    const { scroller, axis, rows } = list;
    this.#home = this.#position();
    this.#wasAtEnd = scroller[axis][0] < 2;
    this.#hasSameRows = areUnloaded(rows);
  }

  /** Where the list's box starts on the screen now. */
  #origin(): number {
    const scroller = scrollerOf(this.list);
    return scroller ? extentOf(this.list, scroller).start : 0;
  }

  /** The place that is at the start of the view. */
  #position(): number {
    const scroller = scrollerOf(this.list);
    return scroller ? spanOf(scroller.box, this.list.axis).start - this.#origin() : 0;
  }

  async #moveTo(place: number): Promise<void> {
    const isAcross = this.list.axis === 'x';
    const element = scrollerOf(this.list)?.element;
    const [from, distance] = [this.#position(), place - this.#position()];
    if (!element || Math.abs(distance) < 1) return;
    this.#hasMoved = true;
    if (this.list.scroller.isScripted) await this.#turnWheel(place);
    if (this.#position() === from)
      element.scrollBy({ [isAcross ? 'left' : 'top']: distance, behavior: 'instant' });
    lookAgain();
  }

  /** Each library has its own idea of how far a turn goes. */
  async #turnWheel(place: number): Promise<void> {
    const { box, axis, scroller } = this.list;
    const { x: clientX, y: clientY } = pointIn(scroller.box);
    for (
      let [turn, gain] = [0, 1];
      turn < MOST_WHEEL_TURNS && Math.abs(place - this.#position()) >= 2;
      turn++
    ) {
      const [before, delta] = [this.#position(), (place - this.#position()) / gain];
      const event = { [axis === 'x' ? 'deltaX' : 'deltaY']: delta, clientX, clientY };
      box.dispatchEvent(
        new WheelEvent('wheel', { ...event, bubbles: true, cancelable: true, composed: true }),
      );
      await this.#settle();
      if (this.#position() === before) return;
      if (turn === 0 || Math.sign(gain) !== Math.sign((this.#position() - before) / delta))
        gain = (this.#position() - before) / delta;
    }
  }

  /** Cells may be filled, and rows measured, some frames after they are drawn. */
  async #settle(): Promise<void> {
    const state = (): string => `${this.#origin()} ${rectOf(this.list.box).height} ${textIn(this.list.box)}`;
    await nextFrame();
    for (let [frame, before] = [0, '']; frame < MOST_FRAMES_TO_SETTLE && before !== state(); frame++) {
      before = state();
      await nextFrame();
    }
  }

  #ahead(place: number): Ahead {
    const [layout, origin] = [layoutOf(this.list), this.#origin()];
    if (!layout) return { rows: [], isAtEnd: false, start: Math.max(place, 0), gap: Infinity };
    const edge = Math.max(origin + place, layout.room.start);
    const gap = gapsIn(layout).find(({ end }) => end - edge >= layout.leastGap / 2);
    return {
      rows: layout.rows.filter((row) => middleOf(row) >= edge && middleOf(row) < (gap?.start ?? Infinity)),
      isAtEnd: layout.room.end - edge < layout.leastGap,
      start: edge - origin,
      gap: gap ? gap.end - edge : 0,
    };
  }

  /** A list that guesses its rows' sizes moves them as it learns better. */
  #followLastRow(): void {
    const [{ end }, origin] = [this.#band, this.#origin()];
    const [now = end] = (layoutOf(this.list)?.rows ?? [])
      .filter(({ element }) => textIn(element) === this.#lastText)
      .map((row) => row.end - origin)
      .sort((a, b) => Math.abs(a - end) - Math.abs(b - end));
    if (this.#lastText?.trim() && !this.#hasSameRows) this.#band = { ...this.#band, end: now };
  }

  /** Has the next rows drawn. False if there are none. */
  async advance(): Promise<boolean> {
    const { box, view } = this.list;
    const saysSo = closest(box, (each) => each.hasAttribute('aria-rowcount')) !== undefined;
    let skippedTo = -Infinity;
    const ahead = (): Ahead => {
      this.#followLastRow();
      return this.#ahead(Math.max(this.#band.end, skippedTo));
    };
    const rows = (): Layout['rows'] => ahead().rows;
    while (box.isConnected) {
      if (rows().length === 0 && ahead().isAtEnd) return false;
      if (rows().length === 0 || (this.#hasMoved && areUnloaded(rows()))) {
        const isLong = (): boolean => ahead().gap > lengthOf(view);
        await this.#moveTo(ahead().start - OVERLAP * lengthOf(view));
        await until(
          () => rows().length > 0,
          (this.#hasDrawn || saysSo) && isLong() ? LONG_PATIENCE : PATIENCE,
        );
        this.#hasDrawn ||= rows().length > 0;
        if (rows().length === 0 && isLong()) break;
        const isLoaded = (): boolean => this.#hasSameRows || !areUnloaded(rows());
        await until(isLoaded, this.hasLeftOut ? 0 : LONG_PATIENCE);
        this.hasLeftOut ||= !isLoaded();
        await this.#settle();
      }
      const [last] = rows().sort((a, b) => b.end - a.end);
      if (last) {
        this.#band = { start: this.#band.end, end: last.end - this.#origin() };
        this.#lastText = textIn(last.element);
        return true;
      }
      const { start, gap } = ahead();
      skippedTo = start + Math.max(gap, this.list.leastGap);
    }
    this.hasLeftOut ||= this.#hasDrawn || saysSo;
    return false;
  }

  get isInFirstView(): boolean {
    return this.#band.start === -Infinity;
  }

  restart(): void {
    this.#lastText = undefined;
    this.#band = { start: -Infinity, end: -Infinity };
  }

  /** Undefined for what is not in the list, or does not move with it. */
  isInBand(element: Element): boolean | undefined {
    const { axis, scroller, holder, room } = this.list;
    const span = spanOf(rectOf(element), axis);
    const stuck = closest(element, (each) => each === scroller.element || sticks(each, axis));
    const moves =
      scrollersAround(element).some((each) => each.element === scroller.element) &&
      (!stuck || stuck === scroller.element || contains(stuck, holder)) &&
      !contains(element, this.list.box) &&
      lengthOf(span) < 0.9 * lengthOf(room);
    const [place, now] = [middleOf(span) - this.#origin(), scrollerOf(this.list)];
    if (!moves || !now || place < 0 || place > lengthOf(extentOf(this.list, now))) return undefined;
    return place >= this.#band.start && place < this.#band.end;
  }

  async goBack(): Promise<void> {
    const hasGapInView = (): boolean => {
      const layout = layoutOf(this.list);
      const isInView = ({ start, end }: Span, { view, leastGap }: Layout): boolean =>
        Math.min(end, view.end) - Math.max(start, view.start) >= leastGap;
      return !layout || gapsIn(layout).some((gap) => isInView(gap, layout));
    };
    // A list that measures its rows gets another length as it draws them.
    for (
      let round = 0;
      round < (this.#wasAtEnd ? 3 : 1) && this.#hasMoved && this.list.box.isConnected;
      round++
    ) {
      const toEnd = this.#position() + (scrollerOf(this.list)?.[this.list.axis][0] ?? 0);
      await this.#moveTo(this.#wasAtEnd ? toEnd : this.#home);
      await until(() => !hasGapInView(), this.#hasDrawn && round === 0 ? PATIENCE : 0);
      await this.#settle();
    }
  }

  /** After it has been gone through: a box that drew nothing is not scrolled again. */
  conclude(): void {
    const layout = layoutOf(this.list);
    if (layout && this.#hasMoved && !this.#hasDrawn && !this.hasLeftOut) noteAsPlain(this.list, layout);
  }
}
