// Titles that are no headings are known by looking alike. Each one's part ends where the next begins.
import { heightOf } from '../boxes.js';
import { isCardUnder } from './carded-headings.js';
import { rectOf, styleOf } from './memo.js';
import { paintsBox } from './paint.js';
import {
  headingAround,
  isSection,
  isTitleBar,
  levelOf,
  runFrom,
  shownChildrenOf,
  startOf,
  withAlsoMeant,
  type Part,
} from './parts.js';
import { sizeOf } from './placed-texts.js';
import { isControl } from './roles.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, areAlike, contains, neighboursOf, parentOf, subtreeOf } from './tree.js';

const DEEPEST = 10;
/** In pixels. */
export const TALLEST_ENTRY = 200;

export const isBold = (text: Element): boolean => Number(styleOf(text).fontWeight) >= 600;
const standsOut = (text: Element): boolean => isBold(text) || paintsBox(text);

function looksLike(title: Element, text: Element | null): boolean {
  if (text?.localName !== title.localName) return false;
  const isSame = (name: 'fontSize' | 'fontWeight' | 'color'): boolean =>
    styleOf(text)[name] === styleOf(title)[name];
  if (standsOut(title)) return standsOut(text) && isSame('fontSize');
  return areAlike(title, text) && isSame('fontSize') && isSame('fontWeight') && isSame('color');
}

/** It starts with a heading that the title's part cannot have. */
export function startsHigherPart(box: Element, title: Element): boolean {
  const text = startOf(box);
  const [heading, own] = [text && headingAround(text), headingAround(title)];
  return (
    !!text &&
    !!heading &&
    (own ? levelOf(heading) <= levelOf(own) && !isCardUnder(own, heading) : sizeOf(text) > sizeOf(title))
  );
}

/** The title's own part of a box that holds several. */
export function shareOf(title: Element, box: Element | undefined): Part | undefined {
  for (const inner of [title, ...ancestorsOf(title, DEEPEST)]) {
    const outer = parentOf(inner);
    if (!outer || inner === box || !contains(title, startOf(inner))) break;
    const siblings = shownChildrenOf(outer);
    const isBare = isTitleBar(inner, title);
    const isInLine = (each: Element): boolean =>
      rectOf(each).top < rectOf(inner).bottom && rectOf(inner).top < rectOf(each).bottom;
    const startsPart = (each: Element): boolean =>
      each !== inner &&
      areAlike(each, inner) &&
      looksLike(title, startOf(each)) &&
      !(isBare && isInLine(each));
    const next = siblings[siblings.indexOf(inner) + 1];
    if (!siblings.some(startsPart)) continue;
    if (isBare && next && startsPart(next)) {
      // Two plain lines may be a title and its text. With a box, a button or a closed panel of its own, each is an item.
      if (
        paintsBox(inner) ||
        (inner.nextElementSibling !== next && styleOf(inner).cursor === 'pointer') ||
        subtreeOf(inner).some(isControl)
      )
        return { element: inner };
      continue;
    }
    const part = isBare
      ? runFrom(inner, outer, (each) => startsPart(each) || startsHigherPart(each, title))
      : { element: inner };
    // With no class to tell, a text further down may as well be a part of what this title heads.
    const isSure = standsOut(title)
      ? inner.classList.length > 0 || inner.localName === 'dt' || siblings[0] !== inner
      : (isBare ? title : inner).classList.length > 0;
    // The first of a flat run in a box may also be the title of the box.
    if (box && isBare && inner.localName !== 'dt' && contains(title, startOf(box)))
      return withAlsoMeant(part, [{ element: box }]);
    return isSure ? part : withAlsoMeant(part, [{ element: outer }]);
  }
  return undefined;
}

/** One of them may start with a badge. */
const areCards = (one: Element, other: Element): boolean =>
  one.classList.length > 0 &&
  [one, other].every(paintsBox) &&
  one.childElementCount === other.childElementCount;

function hasPeer(element: Element): boolean {
  const title = startOf(element);
  const isPeer = (other: Element): boolean =>
    areAlike(other, element) && (looksLike(title ?? element, startOf(other)) || areCards(element, other));
  return neighboursOf(element).some(isPeer);
}

/** A line may be only one of an entry in a list, whose entries all start with a title of one look. */
export function entryAround(line: Element): Element | undefined {
  const entry = isSection(line) ? undefined : [line, ...ancestorsOf(line, 6)].find(hasPeer);
  return entry && entry !== line && heightOf(rectOf(entry)) <= TALLEST_ENTRY ? entry : undefined;
}

/** It comes first in the entry, and no other line has a text like it. */
export const isTitleOfEntry = (title: Element, line: Element, entry: Element): boolean =>
  contains(title, startOf(entry)) &&
  piecesOf(entry).every(({ element }) => contains(line, element) || !looksLike(title, element));
