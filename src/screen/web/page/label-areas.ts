// Among labels of one look, a label's value is what stands after it and under it, up to the next label.
import { heightOf, holds, isInLine, pointIn, type Box } from '../boxes.js';
import { rectOf, styleOf } from './memo.js';
import { isOneOfList } from './list-items.js';
import { isInPart, isSection, startOf, withAlsoMeant, type Part } from './parts.js';
import { isBold } from './peer-titles.js';
import { isInColumn, LEEWAY, partIn, placedIn, sizeOf, type Placed } from './placed-texts.js';
import { TALLEST as TALLEST_ROW } from './rows.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, contains, parentOf } from './tree.js';

const DEEPEST = 6;
/** In pixels. */
const TALLEST = 4000;

interface LabelArea {
  part: Part;
  /** The first text in it. */
  value?: Placed;
  twins: Placed[];
  /** The texts around it that are no labels. */
  outside: Placed[];
  /** Its line is nothing but labels, each with a value after it. */
  isInPairs: boolean;
}

const hasColon = ({ text }: Placed): boolean => text.trim().endsWith(':');

const lookOf = (each: Placed): string => {
  const { element } = each;
  return [
    element.localName,
    element.className,
    parentOf(element)?.localName,
    sizeOf(element),
    isBold(element),
    hasColon(each),
  ].join();
};

/** An icon may come before the text. */
const edgeOf = ({ element, box }: Placed): number =>
  box.left - rectOf(element).left < 3 * heightOf(box) ? rectOf(element).left : box.left;

const isStackedWith = (own: Placed, other: Placed): boolean =>
  !isInLine(own.box, other.box) &&
  (isInColumn(own.box, other.box) ||
    Math.abs(edgeOf(own) - edgeOf(other)) <= LEEWAY ||
    Math.abs(own.box.right - other.box.right) <= LEEWAY);

/** From the label to the next in its line, or its own cell if that has more than the label. */
function spanIn(block: Element, own: Placed, inLine: Placed[]): Pick<Box, 'left' | 'right'> {
  const isOwn = (box: Element): boolean => !inLine.some(({ element }) => contains(box, element));
  const cell = inLine.length > 0 ? [own.element, ...ancestorsOf(own.element)].findLast(isOwn) : block;
  const { left, right } = cell ? rectOf(cell) : own.box;
  if (cell && piecesOf(cell).length > 1) return { left: left - LEEWAY, right };
  const later = inLine.filter(({ box }) => box.left > own.box.left);
  return {
    left: left - LEEWAY,
    right: Math.min(rectOf(block).right, ...later.map((each) => edgeOf(each) - LEEWAY)),
  };
}

function areaIn(block: Element, own: Placed, twins: Placed[]): Box {
  const { top, bottom } = rectOf(block);
  const stacked = twins.filter((each) => isStackedWith(own, each));
  return {
    ...spanIn(
      block,
      own,
      twins.filter(({ box }) => isInLine(own.box, box)),
    ),
    // In a table's row, a value of several lines starts above its label.
    top: block.localName === 'tr' && stacked.length === 0 ? top : own.box.top,
    bottom: Math.min(bottom, ...stacked.flatMap(({ box }) => (box.top > own.box.top ? box.top : []))),
  };
}

/** In the smallest box that has other labels, and a value for this one. */
function areaOf(own: Placed): LabelArea | undefined {
  let empty: LabelArea | undefined;
  for (const block of ancestorsOf(own.element, DEEPEST).filter((each) => heightOf(rectOf(each)) <= TALLEST)) {
    const texts = placedIn(block);
    const others = texts.filter(({ node }) => node !== own.node);
    const twins = others.filter(
      (each) => lookOf(each) === lookOf(own) && (isInLine(own.box, each.box) || isStackedWith(own, each)),
    );
    if (twins.length === 0) continue;
    const area = areaIn(block, own, twins);
    const isInside = ({ box }: Placed): boolean =>
      holds(area, { x: box.left + LEEWAY + 1, y: pointIn(box).y });
    const value = others.find((each) => isInside(each) && !twins.includes(each));
    const outside = others.filter((each) => !isInside(each) && !twins.includes(each));
    const line = texts.filter(({ box }) => isInLine(own.box, box));
    const isInPairs =
      line.length % 2 === 0 &&
      line.every((each, index) => (lookOf(each) === lookOf(own)) === (index % 2 === 0)) &&
      !block.closest('table')?.querySelector('th');
    const found = { part: partIn(block, texts, area), value, twins, outside, isInPairs };
    // The labels may have a line or a column to themselves.
    if (value ?? others.some((each) => !twins.includes(each))) return found;
    empty ??= found;
  }
  return empty;
}

const has = (part: Part, { node, element }: Placed): boolean =>
  part.only?.some((each) => each === node) === true || isInPart(part, element);

function areaOfTitle(title: Element): (LabelArea & { own: Placed }) | undefined {
  const [own, another] = placedIn(title);
  const area =
    own && !another && styleOf(title).direction === 'ltr' && (hasColon(own) || isBold(own.element))
      ? areaOf(own)
      : undefined;
  return own && area && { ...area, own };
}

/** In a box with a run of labels, a label's row is its own lines. */
export function lineOfLabel(row: Part | undefined, label: Element): Part | undefined {
  const { own, part, twins = [] } = areaOfTitle(label) ?? {};
  if (!own || !row) return own && hasColon(own) ? part : undefined;
  const stacked = twins.filter((each) => has(row, each) && isStackedWith(own, each));
  const isShared = hasColon(own) ? stacked.length > 0 : stacked.length > 1 && !isOneOfList(row.element);
  return isShared ? part : undefined;
}

/** Corrects the part that the markup gives a label or a bold title, where the screen tells otherwise. */
export function byLabelArea(guess: Part | undefined, title: Element): Part | undefined {
  const area = areaOfTitle(title);
  if (!area || guess?.leadsAnywhere) return guess;
  const { own, part, value, twins, outside, isInPairs } = area;
  if (!guess) return part;
  const inside = twins.filter((each) => has(guess, each));
  const lacksValue = value !== undefined && !has(guess, value);
  const isLabel = hasColon(own) || isInPairs;
  if (isLabel && inside.length > 0) return part;
  // The markup's order need not be the screen's.
  if ((isLabel && lacksValue) || (guess.only && value && outside.some((each) => has(guess, each))))
    return withAlsoMeant(part, [guess, ...(guess.alsoMeant ?? [])]);
  const headsColumn =
    heightOf(rectOf(guess.element)) > TALLEST_ROW &&
    inside.some(({ box }) => isInLine(own.box, box)) &&
    value !== undefined &&
    !isInLine(own.box, value.box);
  if (headsColumn && !isSection(guess.element)) return withAlsoMeant(part, [guess]);
  // Two bold texts may be a card's name and its price, and the first of several may be the title of all.
  const isShared =
    inside.filter((each) => isStackedWith(own, each)).length > 1 && startOf(guess.element) !== own.element;
  return isShared ? part : lacksValue ? withAlsoMeant(guess, [part]) : guess;
}
