// Where titles of one look repeat, the markup shows how far each goes, however many lines its header has.
import { heightOf } from '../boxes.js';
import { TALLEST_HEADER } from './headers.js';
import { rectOf, styleOf } from './memo.js';
import { alphaOf, paintsBox } from './paint.js';
import { headingAround, isSection, runFrom, shownChildrenOf, withAlsoMeant, type Part } from './parts.js';
import { isBold, startsHigherPart } from './peer-titles.js';
import { sizeOf } from './placed-texts.js';
import { piecesOf } from './text-pieces.js';
import { areTwins } from './title-areas.js';
import { ancestorsOf, areAlike, contains, parentOf } from './tree.js';

const DEEPEST = 8;
/** More than this are the entries of a list. */
const MOST_CHILDREN = 200;

interface Run {
  outer: Element;
  /** The children of `outer` that start with such a title, and the one with this title. */
  starts: Element[];
  own: Element;
}

/** An icon may come before it. */
const firstWordsOf = (element: Element): Element | undefined =>
  piecesOf(element).find(({ text, isIcon }) => !isIcon && /\p{L}/u.test(text))?.element;

const hasBackground = (element: Element): boolean => alphaOf(styleOf(element).backgroundColor) > 0;

function runAround(title: Element): Run | undefined {
  const text = firstWordsOf(title);
  for (const own of [title, ...ancestorsOf(title, DEEPEST)]) {
    const outer = parentOf(own);
    if (!text || !outer || outer.childElementCount > MOST_CHILDREN || firstWordsOf(own) !== text) break;
    const starts = shownChildrenOf(outer).filter((each) => {
      const other = areAlike(each, own) ? firstWordsOf(each) : undefined;
      return other !== undefined && areTwins(text, other) && hasBackground(text) === hasBackground(other);
    });
    if (starts.length < 2) continue;
    const isTitle = headingAround(text) ?? (isBold(text) || paintsBox(text) || sizeOf(text) > sizeOf(outer));
    return isTitle ? { outer, starts, own } : undefined;
  }
  return undefined;
}

/** For each title: whether a text stands after its box, before the next title. */
function followedIn({ outer, starts }: Run): boolean[] {
  const children = shownChildrenOf(outer).filter((each) => piecesOf(each).length > 0);
  return starts.map((start) => {
    const next = children[children.indexOf(start) + 1];
    return !!next && !starts.includes(next) && rectOf(next).top >= rectOf(start).bottom - 1;
  });
}

const isCard = (box: Element): boolean =>
  hasBackground(box) || parseFloat(styleOf(box).borderLeftWidth) > 0 || styleOf(box).boxShadow !== 'none';

/** It is low, and no card with a text of its own. */
const mayBeHeader = (box: Element): boolean =>
  heightOf(rectOf(box)) <= TALLEST_HEADER && !isSection(box) && (!isCard(box) || piecesOf(box).length === 1);

/** A title's part as its twins show it, if the box around the title has too little or too much. */
export function amongTwins(part: Part | undefined, title: Element): Part | undefined {
  const run = part?.leadsAnywhere ? undefined : runAround(title);
  if (!run || !part) return part;
  const { outer, starts, own } = run;
  const followed = followedIn(run);
  // What follows only the last may belong to none.
  const isFlat = followed.slice(0, -1).includes(true);
  const isNext = (each: Element): boolean => starts.includes(each) || startsHigherPart(each, title);
  const whole = isFlat ? runFrom(own, outer, isNext) : { element: own };
  const isRegular = followed.every(Boolean);
  if (!contains(own, part.element)) {
    const hasAll = !part.only && !isSection(part.element) && !headingAround(title);
    return hasAll && isRegular ? withAlsoMeant(whole, [part]) : part;
  }
  const isSure = isFlat
    ? isRegular && headingAround(title) && mayBeHeader(own)
    : !part.only && part.element !== own && mayBeHeader(part.element);
  if (isSure) return { ...part, only: undefined, ...whole };
  return isFlat || part.element !== own ? withAlsoMeant(part, [whole]) : part;
}
