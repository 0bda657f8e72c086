// From a heading or any other title to the part of the page that it stands for.
import { plainText } from '../../../common/text/normalize.js';
import { heightOf } from '../boxes.js';
import { columnOf } from './columns.js';
import { largerEntry, withEntry } from './entries.js';
import { bodyUnder, isHeader } from './headers.js';
import { ledBy } from './headings.js';
import { rectOf, styleOf } from './memo.js';
import { paintsBox } from './paint.js';
import { disclosedBy } from './panels.js';
import {
  asPart,
  headingAround,
  isSection,
  isTitleBar,
  runFrom,
  shownChildrenOf,
  startOf,
  together,
  withAlsoMeant,
  type Part,
} from './parts.js';
import { byLabelArea } from './label-areas.js';
import {
  cardAround,
  isOneOfList,
  itemNamedBy,
  messagesAfter,
  reactionsTo,
  withoutReplies,
} from './list-items.js';
import { withOpenMenu } from './open-menus.js';
import { shareOf } from './peer-titles.js';
import { isControl, roleOf } from './roles.js';
import { isDrawnAsRow, withPartsBeside } from './rows.js';
import { areaInBox, areaUnder, tileOver } from './title-areas.js';
import { amongTwins, byBareTitle } from './title-runs.js';
import { boxTitledBy } from './titled-menus.js';
import { ancestorsOf, areAlike, contains, hasClass, isElement, neighboursOf, subtreeOf } from './tree.js';

/** It shows no text but the title, and has no room for any. */
function isBare({ element, only = [element] }: Part, title: Element): boolean {
  const isSpare = (node: Node): boolean =>
    isElement(node)
      ? isTitleBar(node, title) && heightOf(rectOf(node)) < 4 * heightOf(rectOf(title))
      : plainText(node.textContent ?? '') === '';
  return only.every(isSpare);
}

const withArea = (part: Part | undefined, title: Element): Part | undefined =>
  part && { ...part, area: () => areaUnder(title, isBare(part, title)) };

/** A cell across a whole table heads the rows up to the next such one. */
function rowsUnder(text: Element): Part | undefined {
  const isBand = (row: Element): boolean => row.matches('tr:has(> th[colspan]:only-child)');
  const row = text.closest('tbody > tr');
  return row?.parentElement && isBand(row) ? runFrom(row, row.parentElement, isBand) : undefined;
}

/** What HTML makes this text the title of. */
export function captionedBy(text: Element): Part | undefined {
  const element = text.closest('caption, details[open] > summary')?.parentElement;
  return element ? { element } : (rowsUnder(text) ?? withArea(columnOf(text), text));
}

/** A tab may have no role. What is around it is then a strip of tabs, and not what it shows. */
function isInStrip(title: Element, box: Element): boolean {
  const isPressed = (each: Element): boolean =>
    hasClass(each, /(^|[-_])tab$/) ||
    (styleOf(each).cursor === 'pointer' && styleOf(box).cursor !== 'pointer');
  const tab = [title, ...ancestorsOf(title, 2)].findLast((each) => !contains(each, box) && isPressed(each));
  return tab !== undefined && roleOf(box) !== 'row' && heightOf(rectOf(box)) < 2 * heightOf(rectOf(tab));
}

/** The text lies right in a section of its own, such as a diagram's node. */
const isOwnSection = (title: Element): boolean =>
  startOf(title) === title && isSection(title) && !/^(row|listitem)$/.test(roleOf(title) ?? '');

/** One of several boxes that a script has placed, as on a dashboard. It may show nothing but its title. */
const isPlacedTile = (element: Element): boolean =>
  styleOf(element).position === 'absolute' &&
  [element, ...shownChildrenOf(element)].some(paintsBox) &&
  neighboursOf(element).some((each) => areAlike(each, element));

/** One of several boxes side by side that are much taller than their title, as those with an icon are. */
const isTallTile = (element: Element, title: Element): boolean =>
  heightOf(rectOf(element)) >= 4 * heightOf(rectOf(title)) &&
  isTitleBar(element, title) &&
  neighboursOf(element).some(
    (each) =>
      areAlike(each, element) &&
      each.classList.length > 0 &&
      (['top', 'height', 'width'] as const).every(
        (side) => Math.abs(rectOf(each)[side] - rectOf(element)[side]) <= 1,
      ),
  ) &&
  [element, ...shownChildrenOf(element)].some(paintsBox);

function boxAround(title: Element): Part | undefined {
  const isBox = (each: Element): boolean =>
    isSection(each) ||
    isPlacedTile(each) ||
    isTallTile(each, title) ||
    ((isDrawnAsRow(each) || paintsBox(each)) &&
      !isHeader(each) &&
      !(isTitleBar(each, title) && !subtreeOf(each).some(isControl)));
  const box = isPlacedTile(title) && startOf(title) === title ? title : ancestorsOf(title).find(isBox);
  if (box && isInStrip(title, box)) return { element: box, leadsAnywhere: true };
  const share = shareOf(title, box);
  if (share || !box) return share;
  const area = areaInBox(title, box);
  if (area) return withAlsoMeant(area, [{ element: box }]);
  const item = isSection(box) ? undefined : itemNamedBy(title);
  if (item && contains(item, box)) return { element: item };
  const reactions = reactionsTo(box);
  return reactions
    ? together([box, reactions])
    : withAlsoMeant({ element: box }, [withPartsBeside(box)].filter((row) => row !== box).map(asPart));
}

/** The box around a text, as a person takes it if that is a comment, a message or a line of a card. */
function entryOf(title: Element): Part | undefined {
  const box = boxAround(title);
  if (!box) return withEntry(undefined, title, document.body);
  const more = [
    (box.only ? undefined : cardAround(box.element)) ?? [],
    messagesAfter(title),
    largerEntry(box, title)?.element ?? [],
  ].flat();
  return withAlsoMeant(withoutReplies(box, title), more.map(asPart));
}

/** Texts of one look may divide the box around a text. The whole may still be meant, if it is an entry of a list. */
function partOfText(title: Element): Part | undefined {
  const entry = entryOf(title);
  const part = byLabelArea(amongTwins(byBareTitle(entry, title), title), title);
  const mayBeWhole =
    entry && !entry.only && isOneOfList(entry.element) && !title.textContent.trim().endsWith(':');
  return part && mayBeWhole && part !== entry ? withAlsoMeant(part, [entry]) : part;
}

/** The part that a heading leads, or the column, row, card or section that a text is the title of. */
export function sectionAround(title: Element): Part | undefined {
  const [titled] = ancestorsOf(title, 3).flatMap((each) => boxTitledBy(each) ?? []);
  if (titled) return { element: titled };
  const sure = withOpenMenu(title) ?? tileOver(title);
  if (sure) return sure;
  const heading = headingAround(title);
  if (!heading && isOwnSection(title)) return { element: title };
  const part = heading
    ? withArea(amongTwins(ledBy(heading) ?? areaUnder(title), title), title)
    : (captionedBy(title) ?? disclosedBy(title) ?? withArea(partOfText(title), title));
  return part && !part.only ? withAlsoMeant(part, bodyUnder(part.element).map(asPart)) : part;
}
