// A card's own heading does not end the part of the heading that stands over the cards, whatever its level.
import { perLook } from './memo.js';
import { standsOut } from './paint.js';
import { isHeading, levelOf, startOf } from './parts.js';
import { ancestorsOf, closest, contains, inPageOrder, subtreeOf } from './tree.js';

/** The drawn box around a text that leaves the heading out. */
function cardOf(text: Element, heading: Element): Element | undefined {
  const box = closest(text, (each) => contains(each, heading) || (!isHeading(each) && standsOut(each)));
  return box && !contains(box, heading) ? box : undefined;
}

/** If what follows it and its subheadings has cards with headings: the box that has it and them. */
const boxWithCardsOf = perLook((heading: Element): Element | undefined => {
  const own = [heading, ...ancestorsOf(heading, 2)].find((each) => each.nextElementSibling);
  let next = own?.nextElementSibling;
  while (next && (!startOf(next) || (isHeading(next) && levelOf(next) > levelOf(heading))))
    next = next.nextElementSibling;
  const text = next && startOf(next);
  if (!next || !text || !cardOf(text, heading) || cardOf(heading, text)) return undefined;
  return subtreeOf(next).some(isHeading) ? (next.parentElement ?? undefined) : undefined;
});

export function isCardUnder(heading: Element, other: Element): boolean {
  const box = boxWithCardsOf(heading);
  return !!box && contains(box, other) && inPageOrder(heading, other) < 0 && !!cardOf(other, heading);
}
