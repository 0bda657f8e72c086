// The open tab, or the chosen folder, also stands for what the page shows because of it.
import { heightOf, isInLine } from '../boxes.js';
import { rectOf, styleOf } from './memo.js';
import { startOf, type Part } from './parts.js';
import { isPressable, roleOf } from './roles.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, closest, neighboursOf } from './tree.js';

/** In pixels. */
const TALLEST = 64;

const BY_CLASS = '.active, .is-active, .selected, .is-selected, .current, .is-current';

/** A class such as "active" may also tell a user's state, so it has to set an item off from the next. */
function isMarked(element: Element): boolean {
  const item = element.parentElement?.matches('li') ? element.parentElement : element;
  const isPlain = (other: Element): boolean =>
    other.localName === item.localName && !other.matches(`${BY_CLASS}, :has(> :is(${BY_CLASS}))`);
  return (
    element.matches('[aria-selected=true], [aria-current]:not([aria-current=false])') ||
    (element.matches(BY_CLASS) && styleOf(item).display !== 'inline' && neighboursOf(item).some(isPlain))
  );
}

/** The open one of a list of tabs may be the only one that is no link. */
const standsAmongLinks = (item: Element): boolean =>
  roleOf(item) === 'listitem' &&
  neighboursOf(item).some(
    (other) => isInLine(rectOf(item), rectOf(other)) && closest(startOf(other), isPressable) !== undefined,
  );

/** Marks a part that shows only its name, and perhaps a count, if it is the current one of its kind. */
export function asCurrent(part: Part): Part {
  const { element, only, field } = part;
  if (only ?? field ?? heightOf(rectOf(element)) > TALLEST) return part;
  const [name, other] = piecesOf(element).filter(({ text, isIcon }) => !isIcon && /\p{L}/u.test(text));
  const holders = name && !other ? [name.element, ...ancestorsOf(name.element, 3)] : [];
  const isCurrent =
    holders.some((each) => heightOf(rectOf(each)) <= TALLEST && isMarked(each)) ||
    (holders.length > 0 && !holders.some(isPressable) && standsAmongLinks(element));
  return isCurrent ? { ...part, isCurrent } : part;
}
