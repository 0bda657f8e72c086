// A row as the screen shows it, where the markup groups less or more.
import { heightOf, holds, isInLine, pointIn } from '../boxes.js';
import { rectOf, styleOf } from './memo.js';
import { headingAround, shownChildrenOf, withAlsoMeant, type Part } from './parts.js';
import { isBold } from './peer-titles.js';
import { partIn, placedIn, sizeOf } from './placed-texts.js';
import { ancestorsOf, areAlike, closest, contains, neighboursOf } from './tree.js';

/** For a row that has only its name: what is drawn over it or beside it, as a calendar's events are. */
export function areaOver(row: Element): Part | undefined {
  const [own, another] = placedIn(row);
  const element = ancestorsOf(row, 5).at(-1);
  if (!own || another || !element) return undefined;
  const isLaidOver = (text: Element): boolean =>
    !contains(closest(text, (each) => styleOf(each).position === 'absolute') ?? element, row);
  const { left, top, bottom } = rectOf(row);
  const [texts, line] = [placedIn(element), { left, top, bottom, right: rectOf(element).right }];
  const hasAny = texts.some((each) => isLaidOver(each.element) && holds(line, pointIn(each.box)));
  return hasAny ? partIn(element, texts, line) : undefined;
}

/** A table for the layout may hold a whole chart, whose lines a script has placed. */
export function lineOfChart(text: Element, row: Element): Part | undefined {
  const isPlaced = (each: Element): boolean => styleOf(each).position === 'absolute';
  const line = closest(text, (each) => each === row || isPlaced(each));
  if (!line || line === row || heightOf(rectOf(row)) < 3 * heightOf(rectOf(line))) return undefined;
  const { top, bottom } = rectOf(line);
  const isNext = (other: Element): boolean =>
    areAlike(other, line) && isPlaced(other) && Math.abs(rectOf(other).top - top) >= (bottom - top) / 2;
  const { left, right } = rectOf(row);
  return neighboursOf(line).some(isNext)
    ? partIn(row, placedIn(row), { left, right, top, bottom })
    : undefined;
}

/** A line of tiles, each with a figure and its caption, is no row of one thing. */
export function tileInLine(text: Element, { element: line, only }: Part): Part | undefined {
  const tiles = only ? [] : shownChildrenOf(line);
  const own = tiles.find((each) => contains(each, text));
  const isTile = (each: Element): boolean => {
    const texts = own && areAlike(each, own) ? placedIn(each) : [];
    const figure = texts.find(
      (piece) =>
        /\d/.test(piece.text) &&
        (isBold(piece.element) || headingAround(piece.element) || sizeOf(piece.element) > sizeOf(each)),
    );
    return !!figure && texts.some(({ box }) => !isInLine(figure.box, box) && !isInLine(box, figure.box));
  };
  return own && tiles.length > 2 && tiles.every(isTile)
    ? withAlsoMeant({ element: own }, [{ element: line }])
    : undefined;
}
