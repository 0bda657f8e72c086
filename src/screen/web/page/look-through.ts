// Node's questions about each view of the virtual lists. One look at a time goes through them.
import type { Scope } from '../../locator.js';
import type { Query, Reading } from '../../screen.js';
import { around, pointIn } from '../boxes.js';
import { FRAME_MARK } from '../frame-mark.js';
import { elementOf, Stale } from './handles.js';
import { ListViews, type Need, type PlaceInList, type Shortfall } from './list-views.js';
import { ListScroller } from './list-scroller.js';
import { locate } from './locate.js';
import { enter, find, virtualListsFor, type PageMatch } from './look.js';
import { rectOf } from './memo.js';
import { read } from './read.js';
import { pauseRecordings } from './recorder.js';
import { isWordedLike } from './row-texts.js';
import { childrenOf, contains, isElement, isNarrowed, narrow, parentOf } from './tree.js';
import { isInList } from './virtual-lists.js';

let current: { views: ListViews; scope?: Element; line?: () => Element[] } | undefined;

function begun(): NonNullable<typeof current> {
  if (!current) throw new Stale();
  return current;
}

/** For cells in one line: gives those that are in it later, when others have been drawn. */
function sameLineAs(cells: Element[]): (() => Element[]) | undefined {
  const { y } = pointIn(around(cells.map(rectOf)));
  const isInLine = (cell: Element): boolean => rectOf(cell).top <= y && y < rectOf(cell).bottom;
  const holders = [...new Set(cells.flatMap((cell) => parentOf(cell) ?? []))];
  return cells.every(isInLine)
    ? () => holders.flatMap(childrenOf).filter(isElement).filter(isInLine)
    : undefined;
}

/** `text` is what the step looks for. */
export function beginViews(query: Pick<Query, 'scopes'> & Partial<Query>, text: string): void {
  const entered = enter(query.scopes);
  const { element } = entered;
  const line = element && isNarrowed(element) ? sameLineAs(childrenOf(element).filter(isElement)) : undefined;
  const { locator, purpose, columns = [] } = query;
  const found = element && locator && purpose ? locate(element, locator, purpose) : [];
  // The cells of a row have to be read in one view.
  const lists = virtualListsFor(query, entered, found).filter(
    (list) =>
      list.axis === 'y' ||
      columns.length === 0 ||
      (found[0] && new ListScroller(list).isInBand(found[0].element) !== undefined),
  );
  const isOfList = (match: Element): boolean =>
    lists.some((list) => isInList(list, match) || contains(match, list.box));
  const isNamed = query.scopes.length > 0 || found.some((each) => isOfList(each.element));
  const isOfRows = lists.some(({ rows }) => isWordedLike(text, rows));
  const need = query.isProvedBySome ? 'some' : isNamed || isOfRows ? 'all' : 'page';
  current = { views: new ListViews(lists, need), scope: element, line };
  pauseRecordings(true);
}

export const nextView = (): Promise<boolean> => begun().views.next();

/** Scrolls back, and tells why some rows were left out. */
export async function endViews(): Promise<{ need: Need; shortfall?: Shortfall }> {
  const { views } = begun();
  try {
    await views.end();
  } finally {
    current = undefined;
    pauseRecordings(false);
  }
  return { need: views.need, shortfall: views.shortfall };
}

/** The text that named a row may be in a column that is no longer drawn. */
function inScope<T extends Pick<Reading, 'scopeMiss'>>(
  scopes: Scope[],
  look: (scopes: Scope[], root?: Element) => T,
): T {
  const [answer, { scope, line }] = [look(scopes), begun()];
  if (!answer.scopeMiss || !scope?.isConnected) return answer;
  if (line) narrow(scope, line());
  return look([], scope);
}

export type MatchInView = PageMatch & Partial<PlaceInList>;

export function findInView(query: Query): { matches: MatchInView[]; doubt?: string } {
  const { matches, doubt } = inScope(query.scopes, (scopes, root) => find({ ...query, scopes }, root));
  const { views } = begun();
  return {
    doubt,
    matches: matches.map((match) => ({ ...match, ...views.placeOf(elementOf(match.handle)) })),
  };
}

export function readInView(all: Scope[], wanted: string): Reading {
  const { spellings, beside, doubt } = inScope(all, (scopes, root) => read(scopes, wanted, root));
  return { spellings: spellings.map((text) => text.replaceAll(FRAME_MARK, '')), beside, doubt };
}
