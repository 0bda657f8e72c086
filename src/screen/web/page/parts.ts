// What a scope leads to.
import { perLook } from './memo.js';
import { isControl, roleOf } from './roles.js';
import { isShown } from './shown.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, childrenOf, closest, contains, isElement, subtreeOf } from './tree.js';

/** An element or, with `only`, some of what is in it. */
export interface Part {
  element: Element;
  only?: Node[];
  /** The field whose box it is. */
  field?: Element;
  /** What else a person may mean by the same name. A negative check proves nothing while that has a match. */
  alsoMeant?: Part[];
  /** Where its extent was guessed: what lies there on the screen, which may be meant too. */
  area?: () => Part | undefined;
  /** It is a link, a button or a tab, and what it stands for may lie anywhere. */
  leadsAnywhere?: boolean;
  /** It is the open tab or the chosen item, so the page shows what it stands for. */
  isCurrent?: boolean;
}

const SECTIONS =
  /^(row|listitem|article|(alert)?dialog|form|group|region|figure|tabpanel|navigation|complementary)$/;

export const isSection = (element: Element): boolean => SECTIONS.test(roleOf(element) ?? '');
export const isHeading = (element: Element): boolean => roleOf(element) === 'heading';

export const headingAround = (text: Element): Element | undefined =>
  [text, ...ancestorsOf(text, 3)].find(isHeading);

export const levelOf = (heading: Element): number =>
  Number(heading.getAttribute('aria-level') ?? /\d/.exec(heading.localName)?.[0] ?? 2);

export const shownChildrenOf = perLook((element: Element): Element[] =>
  childrenOf(element).filter(isElement).filter(isShown),
);

/** The element of its first text. */
export const startOf = (element: Element): Element | null => piecesOf(element)[0]?.element ?? null;

/** It shows nothing but the title, and perhaps some buttons. */
export function isTitleBar(element: Element, title: Element): boolean {
  const isExtra = (each: Element): boolean =>
    contains(title, each) || closest(each, (around) => roleOf(around) === 'button') !== undefined;
  return (
    piecesOf(element).every((piece) => isExtra(piece.element)) &&
    !subtreeOf(element).some((each) => isControl(each) && !isExtra(each) && isShown(each))
  );
}

/** Titles in a flat run each lead what follows them, up to the next. */
export function runFrom(first: Element, outer: Element, isNext: (each: Element) => boolean): Part {
  const rest = childrenOf(outer).slice(childrenOf(outer).indexOf(first));
  const end = rest.findIndex((node) => node !== first && isElement(node) && isNext(node));
  return { element: outer, only: end < 0 ? rest : rest.slice(0, end) };
}

export function together(parts: Element[]): Part | undefined {
  const element = closest(parts[0] ?? null, (each) => parts.every((part) => contains(each, part)));
  return element && (parts.length > 1 ? { element, only: parts } : { element });
}

export const isInPart = ({ element, only = [element] }: Part, inner: Element): boolean =>
  only.some((node) => isElement(node) && contains(node, inner));

export const asPart = (element: Element): Part => ({ element });

export const withAlsoMeant = (part: Part, more: Part[]): Part =>
  more.length > 0 ? { ...part, alsoMeant: [...(part.alsoMeant ?? []), ...more] } : part;
