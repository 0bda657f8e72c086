// From a heading or any other title to the part of the page that it stands for.
import { heightOf } from '../boxes.js';
import { columnOf } from './columns.js';
import { bodyUnder, isHeader } from './headers.js';
import { ledBy } from './headings.js';
import { rectOf, styleOf } from './memo.js';
import { paintsBox } from './paint.js';
import { disclosedBy } from './panels.js';
import {
  isHeading,
  isSection,
  isTitleBar,
  runFrom,
  shownChildrenOf,
  startOf,
  withAlsoMeant,
  type Part,
} from './parts.js';
import { isControl, roleOf } from './roles.js';
import { isDrawnAsRow } from './rows.js';
import { ancestorsOf, areAlike, contains, hasClass, parentOf, subtreeOf } from './tree.js';

export const headingAround = (text: Element): Element | undefined =>
  [text, ...ancestorsOf(text, 3)].find(isHeading);

/** What HTML makes this text the title of. */
export function captionedBy(text: Element): Part | undefined {
  const caption = [text, ...ancestorsOf(text, 2)].find((each) =>
    each.matches('caption, details[open] > summary'),
  );
  const element = caption && parentOf(caption);
  return element ? { element } : columnOf(text);
}

/** A tab may have no role. What is around it is then a strip of tabs, and not what it shows. */
function isInStrip(title: Element, box: Element): boolean {
  const isPressed = (each: Element): boolean =>
    hasClass(each, /(^|[-_])tab$/) ||
    (styleOf(each).cursor === 'pointer' && styleOf(box).cursor !== 'pointer');
  const tab = [title, ...ancestorsOf(title, 2)].findLast((each) => !contains(each, box) && isPressed(each));
  return tab !== undefined && roleOf(box) !== 'row' && heightOf(rectOf(box)) < 2 * heightOf(rectOf(tab));
}

/** A box may hold several parts, under titles that are bold or painted and look alike. */
function shareOf(title: Element, box: Element | undefined): Part | undefined {
  const standsOut = (text: Element | null): boolean =>
    text !== null && (Number(styleOf(text).fontWeight) >= 600 || paintsBox(text));
  const isPeer = (text: Element | null): boolean =>
    standsOut(text) &&
    text?.localName === title.localName &&
    styleOf(text).fontSize === styleOf(title).fontSize;
  if (!standsOut(title)) return undefined;
  for (const inner of [title, ...ancestorsOf(title, 3)]) {
    const outer = parentOf(inner);
    if (!outer || inner === box || !contains(title, startOf(inner))) break;
    const siblings = shownChildrenOf(outer);
    const isBare = isTitleBar(inner, title);
    const isInLine = (each: Element): boolean =>
      rectOf(each).top < rectOf(inner).bottom && rectOf(inner).top < rectOf(each).bottom;
    const startsPart = (each: Element): boolean =>
      each !== inner && areAlike(each, inner) && isPeer(startOf(each)) && !(isBare && isInLine(each));
    const next = siblings[siblings.indexOf(inner) + 1];
    if (!siblings.some(startsPart) || (isBare && next && startsPart(next))) continue;
    const part = isBare ? runFrom(inner, outer, startsPart) : { element: inner };
    // With no class to tell, a bold text further down may as well be a part of what this title heads.
    const isSure = inner.classList.length > 0 || inner.localName === 'dt' || siblings[0] !== inner;
    const others = siblings.filter((each) => !(part.only ?? [inner]).includes(each));
    return isSure ? part : withAlsoMeant(part, others);
  }
  return undefined;
}

function boxAround(title: Element, within: Element): Part | undefined {
  const isBox = (each: Element): boolean =>
    isSection(each) ||
    ((isDrawnAsRow(each) || paintsBox(each)) &&
      !isHeader(each) &&
      !(isTitleBar(each, title) && !subtreeOf(each).some(isControl)));
  const box = ancestorsOf(title).find(isBox);
  if (box && isInStrip(title, box)) return { element: box, alsoMeant: [within] };
  return shareOf(title, box) ?? (box && { element: box });
}

/** The part that a heading leads, or the column, row, card or section that a text is the title of. */
export function sectionAround(title: Element, within: Element): Part | undefined {
  const heading = headingAround(title);
  const part = heading
    ? ledBy(heading)
    : (captionedBy(title) ?? disclosedBy(title) ?? boxAround(title, within));
  return part && !part.only ? withAlsoMeant(part, bodyUnder(part.element)) : part;
}
