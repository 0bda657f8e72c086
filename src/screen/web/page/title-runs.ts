// Where titles of one look repeat, the markup shows how far each goes, however many lines its header has.
import { heightOf } from '../boxes.js';
import { TALLEST_HEADER } from './headers.js';
import { rectOf, styleOf } from './memo.js';
import { alphaOf, paintsBox } from './paint.js';
import {
  headingAround,
  isInPart,
  isSection,
  runFrom,
  shownChildrenOf,
  startOf,
  withAlsoMeant,
  type Part,
} from './parts.js';
import { isBold, startsHigherPart } from './peer-titles.js';
import { sizeOf } from './placed-texts.js';
import { roleOf } from './roles.js';
import { piecesOf } from './text-pieces.js';
import { areDrawnAlike, areTwins } from './title-areas.js';
import { ancestorsOf, contains, neighboursOf, parentOf } from './tree.js';

const DEEPEST = 8;
/** More than this are the entries of a list. */
const MOST_CHILDREN = 200;

interface Run {
  outer: Element;
  /** The children of `outer` that start with such a title, and the one with this title. */
  starts: Element[];
  own: Element;
}

/** An icon may come before it, and so may a link that floats beside it. */
function firstWordsOf(box: Element): Element | undefined {
  const floats = (text: Element): boolean =>
    [text, ...ancestorsOf(text, 2)].some((each) => !contains(each, box) && styleOf(each).float === 'right');
  const words = piecesOf(box).filter(({ text, isIcon }) => !isIcon && /\p{L}/u.test(text));
  return (words.find(({ element }) => !floats(element)) ?? words[0])?.element;
}

const hasBackground = (element: Element): boolean => alphaOf(styleOf(element).backgroundColor) > 0;

function runAround(title: Element): Run | undefined {
  const text = firstWordsOf(title);
  for (const own of [title, ...ancestorsOf(title, DEEPEST)]) {
    const outer = parentOf(own);
    if (!text || !outer || outer.childElementCount > MOST_CHILDREN || firstWordsOf(own) !== text) break;
    const starts = shownChildrenOf(outer).filter((each) => {
      const other = areDrawnAlike(each, own) ? firstWordsOf(each) : undefined;
      return (
        other !== undefined &&
        areTwins(text, other, areDrawnAlike) &&
        hasBackground(text) === hasBackground(other)
      );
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

/** A title may be a bare text at the start of its part, as that of the part beside it is. */
export function byBareTitle(part: Part | undefined, box: Element): Part | undefined {
  const startsBare = (each: Element): boolean => startOf(each) === each && piecesOf(each).length > 1;
  if (!part || part.element === box || roleOf(part.element) === 'row' || !startsBare(box)) return part;
  const wrappers = [box, ...ancestorsOf(box, 3)].filter((each) => startOf(each) === box);
  const isTwin = (other: Element): boolean => {
    const text = startOf(other);
    return !!text && startsBare(text) && areTwins(box, text, areDrawnAlike) && isInPart(part, other);
  };
  const own = wrappers.find((each) => neighboursOf(each).some(isTwin));
  return own && styleOf(box).display !== 'inline' ? { element: own } : part;
}

/** A title's part as its twins show it, if the box around the title has too little or too much. */
export function amongTwins(part: Part | undefined, title: Element): Part | undefined {
  const run = part?.leadsAnywhere ? undefined : runAround(title);
  if (!run) return part;
  const { outer, starts, own } = run;
  const followed = followedIn(run);
  // What follows only the last may belong to none.
  const isFlat = followed.slice(0, -1).includes(true);
  const isNext = (each: Element): boolean => starts.includes(each) || startsHigherPart(each, title);
  const whole = isFlat ? runFrom(own, outer, isNext) : { element: own };
  if (!part) return whole;
  if (!contains(own, part.element)) {
    const hasOther = starts.some((start) => start !== own && isInPart(part, start));
    if (!hasOther) return isFlat ? withAlsoMeant(part, [whole]) : part;
    // The cells of a row, or a card's tags, are no titles.
    if (roleOf(part.element) === 'row' || (!isFlat && piecesOf(own).length === 1)) return part;
    if (!contains(title, firstWordsOf(part.element) ?? null)) return whole;
    // The first of them may also be the title of the box.
    return isSection(part.element) ? part : withAlsoMeant(whole, [part]);
  }
  const isSure = isFlat
    ? followed.every(Boolean) && headingAround(title) && mayBeHeader(own)
    : !part.only && part.element !== own && mayBeHeader(part.element);
  if (isSure) return { ...part, only: undefined, ...whole };
  return isFlat || part.element !== own ? withAlsoMeant(part, [whole]) : part;
}
