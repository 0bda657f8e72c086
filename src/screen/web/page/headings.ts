// From a heading to the part of the page that it leads.
import { isCardUnder } from './carded-headings.js';
import { isOnlyHeaderOf } from './headers.js';
import { paintsBox } from './paint.js';
import {
  headingAround,
  isHeading,
  isSection,
  isTitleBar,
  levelOf,
  runFrom,
  shownChildrenOf,
  startOf,
  type Part,
} from './parts.js';
import { sizeOf } from './placed-texts.js';
import { hasRole, isControl } from './roles.js';
import { isShown } from './shown.js';
import { piecesOf } from './text-pieces.js';
import {
  ancestorsOf,
  areAlike,
  childrenOf,
  closest,
  contains,
  isElement,
  parentOf,
  referencedBy,
  subtreeOf,
} from './tree.js';

/** A dialog, or a section that the page names by this heading, is its part whatever other headings it has. */
const isMarkedBy = (section: Element, heading: Element): boolean =>
  hasRole(section, 'dialog') ||
  referencedBy(section, 'aria-labelledby').some((label) => contains(heading, label));

/** Another card of its kind lies beside `inner`, though it may have another kind of title. */
function hasTwinBeside(card: Element, inner: Element, outer: Element): boolean {
  const isTwin = (each: Element): boolean => areAlike(each, card) && paintsBox(each) && isShown(each);
  return (
    card.classList.length > 0 &&
    shownChildrenOf(outer).some((each) => each !== inner && subtreeOf(each).some(isTwin))
  );
}

/** A card may have a badge above its heading, but no other cards. */
const hasTiles = (box: Element): boolean =>
  subtreeOf(box).filter((each) => paintsBox(each) && piecesOf(each).length > 1).length > 1;

export function ledBy(heading: Element): Part | undefined {
  const section = ancestorsOf(heading).find(isSection);
  const fillsSection =
    section !== undefined && subtreeOf(section).find((each) => isHeading(each) && isShown(each)) === heading;
  if (fillsSection && isMarkedBy(section, heading)) return { element: section };
  // A dialog's title may follow a smaller heading.
  const isTopOf = (dialog: Element): boolean => {
    const texts = piecesOf(dialog).map(({ element }) => element);
    const before = texts.slice(
      0,
      texts.findIndex((text) => contains(heading, text)),
    );
    return before.every((text) => headingAround(text) !== undefined && sizeOf(text) < sizeOf(heading));
  };
  if (section && hasRole(section, 'dialog') && isTopOf(section)) return { element: section };
  const isPeer = (each: Element): boolean =>
    each !== heading &&
    isHeading(each) &&
    levelOf(each) <= levelOf(heading) &&
    isShown(each) &&
    !isCardUnder(heading, each);
  let [inner, card]: [Element, Element?] = [heading];
  for (let outer = parentOf(inner); outer && outer !== document.documentElement; outer = parentOf(inner)) {
    const children = childrenOf(outer).filter(isElement);
    const before = children.slice(0, children.indexOf(inner));
    const [bar, isBare] = [inner, isTitleBar(inner, heading)];
    if (inner === section && (fillsSection || !isBare)) break;
    if (!isBare && paintsBox(inner)) card = inner;
    if (card && hasTwinBeside(card, inner, outer)) break;
    const ownsRest = isOnlyHeaderOf(inner, outer);
    // A card's body may have a heading of the same level further down.
    const startsPart = (each: Element): boolean =>
      !isBare ||
      bar === heading ||
      before.includes(each) ||
      areAlike(each, bar) ||
      !!closest(startOf(each), isPeer);
    const isOtherPart = (each: Element): boolean =>
      each !== bar && !ownsRest && subtreeOf(each).some(isPeer) && startsPart(each);
    if (children.some(isOtherPart) || outer === document.body) {
      const run = isBare ? runFrom(inner, outer, isOtherPart) : undefined;
      if (run && (run.only?.length !== 1 || childrenOf(outer).at(-1) === inner)) return run;
      break;
    }
    const hasOwnStart = before.some((each) => subtreeOf(each).some((one) => isControl(one) && isShown(one)));
    if (!isBare && before.some(hasTiles)) break;
    if (!isBare && ((hasOwnStart && !fillsSection) || isSection(inner))) break;
    inner = outer;
  }
  return inner === heading ? undefined : { element: inner };
}
