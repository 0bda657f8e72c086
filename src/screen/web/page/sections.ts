// From a heading or title to the part of the page that it stands for.
import { rectOf } from './memo.js';
import { paintsBox } from './paint.js';
import { isControl, roleOf } from './roles.js';
import { isDrawnAsRow } from './rows.js';
import { isShown } from './shown.js';
import { piecesOf, type Piece } from './text-pieces.js';
import {
  ancestorsOf,
  areAlike,
  childrenOf,
  closest,
  contains,
  isElement,
  parentOf,
  subtreeOf,
} from './tree.js';

/** An element or, with `only`, some of its children. */
export interface Part {
  element: Element;
  only?: Node[];
}

const SECTIONS =
  /^(row|listitem|article|(alert)?dialog|form|group|region|figure|tabpanel|navigation|complementary)$/;

const isSection = (element: Element): boolean => SECTIONS.test(roleOf(element) ?? '');
export const isHeading = (element: Element): boolean => roleOf(element) === 'heading';
const levelOf = (heading: Element): number =>
  Number(heading.getAttribute('aria-level') ?? /\d/.exec(heading.localName)?.[0] ?? 2);

/** It shows nothing but the title, and perhaps some buttons. */
function isTitleBar(element: Element, title: Element): boolean {
  const isExtra = (each: Element): boolean =>
    contains(title, each) || closest(each, (around) => roleOf(around) === 'button') !== undefined;
  return (
    piecesOf(element).every((piece) => isExtra(piece.element)) &&
    !subtreeOf(element).some((each) => isControl(each) && !isExtra(each) && isShown(each))
  );
}

function ledBy(heading: Element): Part | undefined {
  const isPeer = (each: Element): boolean =>
    each !== heading && isHeading(each) && levelOf(each) <= levelOf(heading) && isShown(each);
  const hasPeer = (node: Node): boolean => isElement(node) && subtreeOf(node).some(isPeer);
  const marked = ancestorsOf(heading).find(isSection);
  if (marked && subtreeOf(marked).find((each) => isHeading(each) && isShown(each)) === heading)
    return { element: marked };
  let inner = heading;
  for (let outer = parentOf(inner); outer && outer !== document.documentElement; outer = parentOf(inner)) {
    const children = childrenOf(outer);
    const [before, rest] = [
      children.slice(0, children.indexOf(inner)),
      children.slice(children.indexOf(inner)),
    ];
    const isBare = isTitleBar(inner, heading);
    const hasOwnStart = before.some(
      (node) => isElement(node) && subtreeOf(node).some((each) => isControl(each) && isShown(each)),
    );
    if (children.some(hasPeer) || outer === document.body) {
      // Headings in a flat run each lead what follows them, up to the next.
      const end = rest.findIndex(hasPeer);
      if (isBare && end !== 1) return { element: outer, only: end < 0 ? rest : rest.slice(0, end) };
      break;
    }
    if (!isBare && (hasOwnStart || isSection(inner))) break;
    inner = outer;
  }
  return inner === heading ? undefined : { element: inner };
}

const isOpener = (element: Element): boolean =>
  roleOf(element) === 'button' &&
  element.matches('[aria-expanded]:not([aria-haspopup]), [aria-haspopup=false][aria-expanded]');

/** For what lies in the header of an open panel: that header with its panel. */
export function disclosedBy(element: Element): Part | undefined {
  const opener = closest(element, isOpener);
  if (!opener?.matches('[aria-expanded=true]')) return undefined;
  const isBelow = (piece: Piece): boolean => rectOf(piece.element).top >= rectOf(opener).bottom - 1;
  const header = [opener, ...ancestorsOf(opener, 2)].find(
    (each) => isSection(each) || piecesOf(parentOf(each) ?? each).some(isBelow),
  );
  const outer = header && !isSection(header) && parentOf(header);
  if (!outer) return undefined;
  // Headers in a flat run each lead what follows them, up to the next.
  const isNextHeader = (node: Node): boolean =>
    node !== header && isElement(node) && areAlike(node, header) && [node, ...node.children].some(isOpener);
  const rest = childrenOf(outer).slice(childrenOf(outer).indexOf(header));
  const end = rest.findIndex(isNextHeader);
  return { element: outer, only: end < 0 ? rest : rest.slice(0, end) };
}

/** The part that a heading leads, or the row, card or section that a text lies in. */
export function sectionAround(element: Element): Part | undefined {
  const heading = [element, ...ancestorsOf(element, 3)].find(isHeading);
  if (heading) return ledBy(heading);
  const disclosed = disclosedBy(element);
  if (disclosed) return disclosed;
  const isBox = (each: Element): boolean =>
    isSection(each) ||
    ((isDrawnAsRow(each) || paintsBox(each)) &&
      !(isTitleBar(each, element) && !subtreeOf(each).some(isControl)));
  const box = ancestorsOf(element).find(isBox);
  return box && { element: box };
}
