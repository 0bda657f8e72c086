// Takes a look through the page's virtual lists, view by view.
import { hasArea, intersection } from '../boxes.js';
import { whyBlocked } from './describe.js';
import { ListScroller } from './list-scroller.js';
import { rectOf } from './memo.js';
import { takesText } from './roles.js';
import { areAlike, contains, focusedElement, subtreeOf } from './tree.js';
import { gapsIn, lengthOf, type Layout, type VirtualList } from './virtual-lists.js';

type List = VirtualList & Layout;

/**
 * How much of its lists a step needs. It names them or their rows and needs `all`, or speaks of the whole `page`, or `some` rows
 * can prove it.
 */
export type Need = 'all' | 'page' | 'some';

/** A view takes about a tenth of a second. */
const MOST_VIEWS: Record<Need, number> = { all: 1000, page: 100, some: 100 };
/** Of a list that is too long for it, a step on the whole page still reads this many. */
const FIRST_VIEWS = 20;

/** Why some rows were left out. */
export type Shortfall = 'too long' | 'edited' | 'dialog' | 'slow';

const OPENER = '[aria-expanded=true]:is([aria-haspopup], [role=combobox]), dialog[open], details[open]';

/** A row that is scrolled away is removed, with all that it keeps. */
function whyNotToScroll({ box, rows }: List): Shortfall | undefined {
  const focused = focusedElement();
  const isInRow = rows.some(({ element }) => contains(element, focused));
  if (focused && isInRow && takesText(focused)) return 'edited';
  return whyBlocked(box) ||
    rows.some(({ element }) => subtreeOf(element).some((each) => each.matches(OPENER)))
    ? 'dialog'
    : undefined;
}

const viewsIn = (list: List): number =>
  lengthOf(list.room) /
  Math.max(
    lengthOf(list.view),
    gapsIn(list).reduce((drawn, gap) => drawn - lengthOf(gap), lengthOf(list.room)),
  );

/** A grid may be virtual both ways. Then it is gone through from top to bottom at each place across. */
function inGrids(lists: List[]): List[][] {
  const down = lists.filter(({ axis }) => axis === 'y');
  const across = lists.filter(({ axis }) => axis === 'x');
  const cross = (one: List, other: List): boolean =>
    contains(one.box, other.box) ||
    contains(other.box, one.box) ||
    (one.scroller.outer !== undefined && hasArea(intersection(one.scroller.box, rectOf(other.box))));
  return [
    ...down.map((list) => [...across.filter((each) => cross(list, each)).slice(0, 1), list]),
    ...across.filter((each) => !down.some((list) => cross(list, each))).map((list) => [list]),
  ];
}

async function* viewsOf([outer, ...inner]: ListScroller[]): AsyncGenerator<void> {
  if (!outer) {
    yield;
    return;
  }
  outer.restart();
  try {
    while (await outer.advance()) yield* viewsOf(inner);
    outer.conclude();
  } finally {
    await outer.goBack();
  }
}

/** Gives the focus back, if it was in a row that has been drawn anew. */
function focusKeeper(box: Element): () => void {
  const focused = focusedElement();
  if (!focused || !contains(box, focused)) return () => undefined;
  const { left, top } = rectOf(focused);
  const isInItsPlace = (each: Element): boolean =>
    areAlike(each, focused) && Math.hypot(rectOf(each).left - left, rectOf(each).top - top) < 2;
  return () => (subtreeOf(box).find(isInItsPlace) as HTMLElement | undefined)?.focus({ preventScroll: true });
}

export interface PlaceInList {
  /** Tells the lists of a page apart. */
  list: number;
  /** No earlier view has had it. */
  isNew: boolean;
}

export class ListViews {
  shortfall: Shortfall | undefined;
  readonly #grids: { grid: ListScroller[]; mostViews: number }[];
  readonly #views = this.#all();
  #current = -1;

  constructor(
    lists: List[],
    readonly need: Need,
  ) {
    this.#grids = inGrids(lists).flatMap((grid) => {
      const isTooLong = grid.reduce((views, list) => views * viewsIn(list), 1) > MOST_VIEWS[need];
      const obstacle =
        grid.map(whyNotToScroll).find(Boolean) ?? (isTooLong && need === 'all' ? 'too long' : undefined);
      this.shortfall ??= obstacle;
      // The first guess of a list's length may be too low.
      const mostViews = isTooLong && need === 'page' ? FIRST_VIEWS : 1.5 * MOST_VIEWS[need];
      return obstacle ? [] : { grid: grid.map((list) => new ListScroller(list)), mostViews };
    });
  }

  async *#all(): AsyncGenerator<void> {
    for (const [index, { grid, mostViews }] of this.#grids.entries()) {
      this.#current = index;
      const restoreFocus = grid.slice(-1).map(({ list }) => focusKeeper(list.box));
      let count = 0;
      try {
        for await (const view of viewsOf(grid)) {
          if (++count > mostViews) {
            this.shortfall = 'too long';
            break;
          }
          yield view;
        }
        if (grid.some(({ hasLeftOut }) => hasLeftOut)) this.shortfall ??= 'slow';
      } finally {
        restoreFocus[0]?.();
      }
    }
  }

  /** False after the last view. */
  async next(): Promise<boolean> {
    return !(await this.#views.next()).done;
  }

  /** Scrolls back. */
  async end(): Promise<void> {
    await this.#views.return(undefined);
  }

  placeOf(element: Element): PlaceInList | undefined {
    for (const [list, { grid }] of this.#grids.entries()) {
      const bands = grid.map((scroller) => scroller.isInBand(element));
      const isNew = grid.every((scroller, index) => bands[index] ?? scroller.isInFirstView);
      if (bands.some((band) => band !== undefined)) return { list, isNew: isNew && list === this.#current };
    }
    return undefined;
  }
}
