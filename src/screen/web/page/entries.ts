// How far an entry of a list goes, whatever its layout: up to where something shows that the next one starts.
import { heightOf } from '../boxes.js';
import { rectOf } from './memo.js';
import { standsOut } from './paint.js';
import { asPart, headingAround, isSection, withAlsoMeant, type Part } from './parts.js';
import { TALLEST_ENTRY } from './peer-titles.js';
import { sizeOf } from './placed-texts.js';
import { takesText } from './roles.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, areAlike, childrenOf, contains, isElement, parentOf, subtreeOf } from './tree.js';

const DEEPEST = 10;
/** In pixels. */
const TALLEST = 500;

const elementsIn = (element: Element): Element[] => childrenOf(element).filter(isElement);

const hasSameClasses = (one: Element, other: Element): boolean =>
  one.localName === other.localName && one.classList.value === other.classList.value;

/** The nearest with a text on each side. A rule or a gap may lie between two entries. */
function entriesBeside(entry: Element): Element[] {
  return (['previousElementSibling', 'nextElementSibling'] as const).flatMap((side) => {
    const [next, afterNext] = [entry[side], entry[side]?.[side]];
    return (next && piecesOf(next).length === 0 ? afterNext : next) ?? [];
  });
}

/** What stands in the other entry where the text stands in its own. */
function counterpartOf(text: Element, own: Element, other: Element): Element | undefined {
  const parent = parentOf(text);
  if (text === own || !parent) return other;
  const [outer, hasItsTag] = [
    counterpartOf(parent, own, other),
    (each: Element): boolean => each.localName === text.localName,
  ];
  const all = outer ? elementsIn(outer).filter(hasItsTag) : [];
  const [alike, another] = all.filter((each) => areAlike(each, text));
  return alike && !another ? alike : all[elementsIn(parent).filter(hasItsTag).indexOf(text)];
}

/** It is built alike, but for a part such as a badge, and has another text in this one's place. */
function isTwin(other: Element, entry: Element, text: Element): boolean {
  const twin = other.localName === entry.localName ? counterpartOf(text, entry, other) : undefined;
  if (!twin || twin.textContent === text.textContent || !areAlike(twin, text)) return false;
  const isOfOneKind =
    hasSameClasses(other, entry) || (text.classList.length > 0 && hasSameClasses(twin, text));
  const sharesClass =
    [...entry.classList].some((name) => other.classList.contains(name)) && text.classList.length === 0;
  return (isOfOneKind || sharesClass) && Math.abs(other.childElementCount - entry.childElementCount) <= 1;
}

interface Entry {
  element: Element;
  /** It has a neighbour like it, and nothing in it may be another entry or the title of a list. */
  isSure: boolean;
}

/** The smallest box with this text and more that has a twin. With none, the largest that may be the only entry of its list. */
function entryWith(text: Element): Entry | undefined {
  const isRival = (other: Element): boolean => hasSameClasses(other, text) && sizeOf(other) === sizeOf(text);
  const isTitle = (other: Element): boolean =>
    headingAround(other) !== undefined || sizeOf(other) > sizeOf(text);
  let only: Element | undefined;
  let hasEnded = false;
  for (const element of ancestorsOf(text, DEEPEST).filter((each) => heightOf(rectOf(each)) <= TALLEST)) {
    const others = piecesOf(element).flatMap((piece) => (contains(text, piece.element) ? [] : piece.element));
    if (others.length === 0) continue;
    const isWrapper = only !== undefined && others.every((other) => contains(only ?? element, other));
    const isOne: boolean =
      isWrapper ||
      (!hasEnded &&
        heightOf(rectOf(element)) <= TALLEST_ENTRY &&
        !others.some((other) => isRival(other) || isTitle(other)));
    if (entriesBeside(element).some((other) => isTwin(other, element, text)))
      return { element, isSure: isOne };
    if (isOne && !isWrapper && !subtreeOf(element).some(takesText)) only = element;
    hasEnded ||= !isOne || isSection(element) || standsOut(element);
  }
  return only && { element: only, isSure: false };
}

/** The entry around a text's part, unless the markup says that the part is whole. */
export function largerEntry({ element, only }: Part, text: Element): Entry | undefined {
  const entry = isSection(element) && !only ? undefined : entryWith(text);
  return entry && contains(entry.element, only ? element : parentOf(element)) ? entry : undefined;
}

/** An entry is the row if that is sure. Any other may be meant too. */
export function withEntry(row: Part | undefined, text: Element, within: Element): Part | undefined {
  const entry = row ? largerEntry(row, text) : entryWith(text);
  if (!entry || entry.element === within || !contains(within, entry.element)) return row;
  return entry.isSure
    ? { element: entry.element, alsoMeant: row?.alsoMeant }
    : row && withAlsoMeant(row, [asPart(entry.element)]);
}
