// From a heading or title to the part of the page that it stands for.
import { heightOf } from '../boxes.js';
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
  hasClass,
  isElement,
  isRoot,
  parentOf,
  referencedBy,
  subtreeOf,
} from './tree.js';

/** An element or, with `only`, some of its children. */
export interface Part {
  element: Element;
  only?: Node[];
  /** The field whose box it is. */
  field?: Element;
  /** The name is only that of this tab, button, picture or header. What it stands for lies in `body`, or else anywhere. */
  opener?: Element;
  body?: Element[];
}

const SECTIONS =
  /^(row|listitem|article|(alert)?dialog|form|group|region|figure|tabpanel|navigation|complementary)$/;

/** In pixels. */
const TALLEST_HEADER = 120;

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
  const startsPart = (element: Element, bar: Element): boolean =>
    areAlike(element, bar) || closest(piecesOf(element)[0]?.element ?? null, isPeer) !== undefined;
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
    // A card's body may have a heading of the same level further down.
    const isOtherPart = (node: Node): boolean =>
      hasPeer(node) &&
      (!isBare || inner === heading || before.includes(node) || startsPart(node as Element, inner));
    const hasOwnStart = before.some(
      (node) => isElement(node) && subtreeOf(node).some((each) => isControl(each) && isShown(each)),
    );
    if (children.some(isOtherPart) || outer === document.body) {
      // Headings in a flat run each lead what follows them, up to the next.
      const end = rest.findIndex(isOtherPart);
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

/** What a control has open: a tab's panel, or the branch of a tree or menu. */
export function openedBy(control: Element): Part | undefined {
  const isOpenTab = roleOf(control) === 'tab' && control.matches('[aria-selected=true]');
  const item = ancestorsOf(control, 3).find((each) => /^(listitem|treeitem)$/.test(roleOf(each) ?? ''));
  const isBranch =
    item &&
    contains(control, piecesOf(item)[0]?.element ?? null) &&
    subtreeOf(item).some((each) => /^(list|group|menu)$/.test(roleOf(each) ?? '') && isShown(each));
  const element = isOpenTab ? referencedBy(control, 'aria-controls').find(isShown) : isBranch && item;
  return element ? { element } : undefined;
}

const isCalledHeader = (element: Element): boolean =>
  element.localName === 'header' || hasClass(element, /(^|[-_a-z])(head(er|ing)?|title)(-root)?$/i);

/** If this low box may be a header: what follows it in the box that it starts. */
export function bodyUnder(box: Element): Element[] {
  const isLow = (each: Element): boolean => heightOf(rectOf(each)) <= TALLEST_HEADER && !isSection(each);
  const isUnder = (each: Element): boolean => rectOf(each).top >= rectOf(box).bottom - 1;
  for (const bar of [box, ...ancestorsOf(box, 3)]) {
    const outer = parentOf(bar);
    if (!outer || !isLow(bar)) break;
    const shown = childrenOf(outer).filter(isElement).filter(isShown);
    const body = shown.filter(isUnder);
    if (body.length === 0) continue;
    const startsAnother = (each: Element): boolean =>
      areAlike(each, bar) || closest(piecesOf(each)[0]?.element ?? null, isHeading) !== undefined;
    // Several lines that no card holds are a part of their own.
    const boxes = piecesOf(box).map(({ element }) => rectOf(element));
    const isOneLine = boxes.every(({ top }) => boxes.every(({ bottom }) => top < bottom));
    const mayBeHeader = isOneLine || (!isRoot(outer) && (paintsBox(outer) || isSection(outer)));
    return mayBeHeader && shown[0] === bar && !body.slice(0, 1).some(startsAnother) ? body : [];
  }
  return [];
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
      !(isCalledHeader(each) && bodyUnder(each).length > 0) &&
      !(isTitleBar(each, element) && !subtreeOf(each).some(isControl)));
  const box = ancestorsOf(element).find(isBox);
  return box && { element: box };
}
