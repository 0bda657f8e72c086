// Scrolls one virtual list from its start to its end, and back to where it was.
import { ListMotion } from './list-motion.js';
import { rectOf } from './memo.js';
import { identityOf, lastingTextsOf, sharedTextOf, type LastingTexts } from './row-texts.js';
import { scrollersAround } from './staying-over.js';
import { now, until } from './time.js';
import { closest, contains } from './tree.js';
import {
  extentOf,
  gapsIn,
  isBlank,
  layoutOf,
  lengthOf,
  middleOf,
  noteAsPlain,
  scrollerOf,
  spanOf,
  sticks,
  type Layout,
  type Span,
  type VirtualList,
} from './virtual-lists.js';

/** In milliseconds: for rows to be drawn at all, and in a box that is known to draw them, for those and their data. */
const [PATIENCE, LONG_PATIENCE] = [500, 3000];
/** The share of a view that is kept for rows already seen, and for a header that stays over them. */
const OVERLAP = 0.3;
const FEW_ROWS = 4;
/** In pixels. */
const LEEWAY = 4;

/** In pixels. A header or a margin may take some of it. */
function emptyPartOfView(layout: Layout): number {
  const { start, end } = layout.view;
  return gapsIn(layout).reduce(
    (sum, gap) => sum + Math.max(0, Math.min(gap.end, end) - Math.max(gap.start, start)),
    0,
  );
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

export class ListScroller {
  /** Some of its rows did not come. */
  hasLeftOut = false;
  /** The places of the rows that are new in this view. */
  #band: Span = { start: -Infinity, end: -Infinity };
  /** The identity of the last of them, if no other row has it. */
  #lastRow: string | undefined;
  #hasDrawn = false;
  #movesRows = false;
  /** In milliseconds, for rows that came. */
  #longestWait = 0;
  readonly #texts: LastingTexts;
  readonly #motion: ListMotion;
  readonly #home: number;
  readonly #wasAtEnd: boolean;

  constructor(readonly list: VirtualList & Layout) {
    const { scroller, axis } = list;
    this.#motion = new ListMotion(list);
    this.#home = this.#motion.position();
    this.#wasAtEnd = scroller[axis][0] < 2;
    this.#texts = lastingTextsOf(list.box);
  }

  #ahead(place: number): Ahead {
    const [layout, origin] = [layoutOf(this.list), this.#motion.origin()];
    if (!layout) return { rows: [], isAtEnd: false, start: Math.max(place, 0), gap: Infinity };
    const edge = Math.max(origin + place, layout.room.start);
    // A list that draws its rows in batches may keep room for the last one with an empty box like the others.
    const isSpacer = ({ element }: Layout['rows'][number]): boolean =>
      !element.firstElementChild && isBlank(element);
    const drawn = layout.rows.slice(0, layout.rows.findLastIndex((row) => !isSpacer(row)) + 1);
    const spacer = layout.rows[drawn.length];
    const gaps = [...gapsIn(layout), ...(spacer ? [{ start: spacer.start, end: layout.room.end }] : [])];
    const gap = gaps
      .sort((a, b) => a.start - b.start)
      .find(({ start, end }) => end - edge >= Math.min(layout.leastGap, end - start) / 2);
    return {
      rows: drawn.filter((row) => middleOf(row) >= edge && middleOf(row) < (gap?.start ?? Infinity)),
      isAtEnd: layout.room.end - edge < LEEWAY,
      start: edge - origin,
      gap: gap ? gap.end - edge : 0,
    };
  }

  /** A list that guesses its rows' sizes moves them as it learns better. */
  #followLastRow(): void {
    const row = this.#lastRow ? this.#onlyRowWith(this.#lastRow) : undefined;
    if (!row) return;
    const end = row.end - this.#motion.origin();
    this.#movesRows ||= Math.abs(end - this.#band.end) > this.list.leastGap / 2;
    this.#band = { ...this.#band, end };
  }

  #onlyRowWith(identity: string): Span | undefined {
    const [row, twin] = this.#drawn().filter(({ element }) => identityOf(element) === identity);
    return twin ? undefined : row;
  }

  #drawn(): Layout['rows'] {
    return layoutOf(this.list)?.rows ?? [];
  }

  #areLoaded(rows: Layout['rows']): boolean {
    return this.#texts.waitOf(rows) === undefined;
  }

  /** Rows that all say the same before any scrolling, and go on saying it, wait for nothing. */
  async #learnRepeatedText(): Promise<void> {
    await until(() => this.#areLoaded(this.#drawn()), PATIENCE);
    this.#texts.accept(this.#drawn(), true);
  }

  /** Whether more than a spacer keeps the gap open. */
  #isSurelyVirtual(): boolean {
    const { box, rows } = this.list;
    return (
      this.#hasDrawn ||
      closest(box, (each) => each.hasAttribute('aria-rowcount')) !== undefined ||
      rows.some(({ element }) => !element.isConnected)
    );
  }

  async #bringIn(ahead: () => Ahead): Promise<void> {
    const { view, rows } = this.list;
    const haveCome = (): boolean => ahead().rows.length > 0;
    const isLong = ahead().gap > lengthOf(view);
    const isFull =
      rows.length > FEW_ROWS && rows.reduce((sum, row) => sum + lengthOf(row), 0) >= lengthOf(view);
    const start = now();
    await this.#motion.moveTo(ahead().start - OVERLAP * lengthOf(view));
    // Less than a row's room at the end may be a margin, or a last row whose size was guessed too small.
    if (ahead().gap > 0) await this.#motion.waitUntil(haveCome, PATIENCE + this.#longestWait);
    else await this.#motion.settle();
    if (isLong && (isFull || this.#isSurelyVirtual())) await until(haveCome, LONG_PATIENCE - PATIENCE);
    this.#hasDrawn ||= haveCome();
    if (haveCome()) this.#longestWait = Math.max(this.#longestWait, now() - start);
    await this.#awaitData(() => ahead().rows, this.hasLeftOut ? PATIENCE : LONG_PATIENCE);
    this.hasLeftOut ||= !this.#areLoaded(ahead().rows);
  }

  /** Real rows may give way to placeholders for a moment after they are drawn. */
  async #awaitData(rows: () => Layout['rows'], patience: number): Promise<void> {
    const start = now();
    for (;;) {
      await this.#motion.settle();
      const wait = this.#texts.waitOf(rows());
      if (!wait) return;
      const left = start + (wait === 'likely' ? patience : PATIENCE) - now();
      if (left <= 0) break;
      await this.#motion.waitUntil(() => this.#texts.waitOf(rows()) !== wait, left);
    }
    this.#texts.accept(rows());
  }

  /** Has the next rows drawn. False if there are none. */
  async advance(): Promise<boolean> {
    const { box, view, leastGap } = this.list;
    let skippedTo = -Infinity;
    const ahead = (): Ahead => {
      this.#followLastRow();
      return this.#ahead(Math.max(this.#band.end, skippedTo));
    };
    if (this.isInFirstView && !this.#motion.hasMoved) await this.#learnRepeatedText();
    while (box.isConnected) {
      const { rows: drawn, isAtEnd } = ahead();
      if (drawn.length === 0 && isAtEnd) return false;
      if (drawn.length === 0 || !this.#areLoaded(drawn)) await this.#bringIn(ahead);
      await this.#motion.awaitFades();
      const { rows, start, gap } = ahead();
      const [last] = rows.sort((a, b) => b.end - a.end);
      if (last) {
        this.#band = { start: this.#band.end, end: last.end - this.#motion.origin() };
        this.#lastRow = this.#onlyRowWith(identityOf(last.element)) && identityOf(last.element);
        // With no row to hold on to, a list that moves its rows may skip some.
        this.hasLeftOut ||= this.#movesRows && sharedTextOf(rows) !== undefined && !this.#lastRow;
        return true;
      }
      if (gap > lengthOf(view)) break;
      skippedTo = start + Math.max(gap, leastGap);
    }
    this.hasLeftOut ||= this.#isSurelyVirtual();
    return false;
  }

  get isInFirstView(): boolean {
    return this.#band.start === -Infinity;
  }

  restart(): void {
    this.#lastRow = undefined;
    this.#band = { start: -Infinity, end: -Infinity };
  }

  /** Undefined for what is not in the list, or does not move with it. */
  isInBand(element: Element): boolean | undefined {
    const { axis, scroller, holder, room } = this.list;
    const span = spanOf(rectOf(element), axis);
    const stuck = closest(element, (each) => each === scroller.element || sticks(each, axis));
    const moves =
      scrollersAround(element).some(
        (each) => each.element === scroller.element && !(each.follows && axis === 'x'),
      ) &&
      (!stuck || stuck === scroller.element || contains(stuck, holder)) &&
      !contains(element, this.list.box) &&
      lengthOf(span) < 0.9 * lengthOf(room);
    const [place, current] = [middleOf(span) - this.#motion.origin(), scrollerOf(this.list)];
    if (!moves || !current || place < 0 || place > lengthOf(extentOf(this.list, current))) return undefined;
    return place >= this.#band.start && place < this.#band.end;
  }

  /** After it has been scrolled, waits for the rows in view. */
  async awaitView(milliseconds: number): Promise<void> {
    const isFilled = (layout: Layout | undefined): boolean =>
      !!layout && emptyPartOfView(layout) < emptyPartOfView(this.list) + layout.leastGap;
    await this.#motion.waitUntil(
      () => !this.#isSurelyVirtual() || isFilled(layoutOf(this.list)),
      milliseconds,
    );
    await this.#awaitData(() => this.#drawn(), milliseconds);
  }

  async goBack(): Promise<void> {
    // A list that measures its rows gets another length as it draws them.
    for (
      let round = 0;
      round < (this.#wasAtEnd ? 3 : 1) && this.#motion.hasMoved && this.list.box.isConnected;
      round++
    ) {
      const toEnd = this.#motion.position() + (scrollerOf(this.list)?.[this.list.axis][0] ?? 0);
      await this.#motion.moveTo(this.#wasAtEnd ? toEnd : this.#home);
      if (round === 0) await this.awaitView(this.#wasAtEnd ? PATIENCE : LONG_PATIENCE);
      else await this.#motion.settle();
    }
  }

  /** After it has been gone through: a box that drew nothing is not scrolled again. */
  conclude(): void {
    const layout = layoutOf(this.list);
    if (layout && this.#motion.hasMoved && !this.#hasDrawn && !this.hasLeftOut)
      noteAsPlain(this.list, layout);
  }
}
