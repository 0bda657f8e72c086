// From `in the "Invoice 17" row` to the element to look in.
import { escapeRegExp, plainText } from '../../../common/text/normalize.js';
import type { Locator, Scope } from '../../locator.js';
import { candidatesFor } from './candidates.js';
import { cellsUnderGroup, cellUnder } from './columns.js';
import { dialogAround } from './dialogs.js';
import { withEntry } from './entries.js';
import { withFieldGroup } from './field-groups.js';
import { lineAround } from './flat-grids.js';
import { lineOfLabel } from './label-areas.js';
import { cardAround, itemNamedBy, messagesAfter } from './list-items.js';
import { isBlocked, locate, withText } from './locate.js';
import { partsNamed } from './named-parts.js';
import { plainNamesOf } from './names.js';
import { asPart, runFrom, together, withAlsoMeant, type Part } from './parts.js';
import { entryAround, isTitleOfEntry } from './peer-titles.js';
import { isTextInput, roleOf } from './roles.js';
import { areaOver, lineOfChart, tileInLine } from './row-areas.js';
import {
  cellsSpanningInto,
  detailsOf,
  hasTwinList,
  isMarkedAsRow,
  listOfLinesAround,
  partsOfRow,
  rowAround,
} from './rows.js';
import type { Found } from './screen-order.js';
import { isShown } from './shown.js';
import { spellingsOf } from './spellings.js';
import { isNameAndTime, timedEntryAround } from './timed-entries.js';
import {
  ancestorsOf,
  childrenOf,
  contains,
  innermost,
  isElement,
  isTag,
  parentOf,
  subtreeOf,
} from './tree.js';

/** Hit tests are slow on a large page, and so many parts in front are a tie anyway. */
const MOST_TESTED = 10;

/** In a table that is being edited, a row may show its name only in a field. */
const isCellHolding = (element: Element, name: string): boolean =>
  isTextInput(element) &&
  element.type !== 'password' &&
  plainText(element.value) === name &&
  isShown(element) &&
  element.closest('td, [role=cell], [role=gridcell], li') !== null;

/** The parts that show this name: as a whole text or label, or else as words in a longer text. `isSetOff` asks for punctuation around those. */
function partsShowing(
  scope: Element,
  locator: Locator,
  isSetOff: boolean,
  partOf: (element: Element) => Part | undefined,
): (Part | undefined)[] {
  const name = plainText(locator.value);
  const shown = (found: Found[]): Element[] =>
    found.filter(({ hidden }) => !hidden).map(({ element }) => element);
  const isName = locator.kind === 'any' || locator.kind === 'text';
  const candidates = isName ? candidatesFor(scope, name, false) : [];
  const exact = [...shown(locate(scope, locator, 'see')), ...shown(withText(candidates, name))].map(partOf);
  // A button that opens a dialog often has a part of its title.
  if (isSetOff ? exact.length > 0 : exact.some(Boolean)) return exact;
  const joint = isSetOff ? '[.,@ -]?' : '[.,@-]?';
  const words = new RegExp(`(?<![\\p{L}\\p{N}]${joint})${escapeRegExp(name)}(?!${joint}[\\p{L}\\p{N}])`, 'u');
  const inTexts = innermost(candidates.filter((each) => spellingsOf(each).some((text) => words.test(text))));
  return (
    inTexts.length > 0 || !isSetOff ? inTexts : candidates.filter((each) => isCellHolding(each, name))
  ).map(partOf);
}

function timedEntryWithin(within: Element, element: Element): Part | undefined {
  const entry = timedEntryAround(element);
  return entry && contains(within, entry.element) ? entry : undefined;
}

/** A term of a description list, with its descriptions. */
function termAround(element: Element): Part | undefined {
  const term = element.closest('dl > dt');
  return term?.parentElement
    ? runFrom(term, term.parentElement, (each) => each.localName === 'dt')
    : undefined;
}

/** A cell that spans rows makes them one. */
function rowsAround(element: Element, within: Element): Part | undefined {
  const line = lineAround(element, within);
  if (line) return line;
  const found = rowAround(element);
  const item = found && isMarkedAsRow(found) ? undefined : itemNamedBy(element);
  if (item && item !== found && item !== within && contains(within, item) && contains(item, found ?? element))
    return { element: item };
  if (!found) return timedEntryWithin(within, element) ?? termAround(element);
  const ofChart = found.localName === 'tr' ? lineOfChart(element, found) : undefined;
  if (ofChart) return ofChart;
  const entry = entryAround(found);
  if (entry && isTitleOfEntry(element, found, entry)) return { element: entry };
  const timed =
    entry || isMarkedAsRow(found) || !isNameAndTime(found) ? undefined : timedEntryWithin(within, element);
  if (timed) return timed;
  const lines = listOfLinesAround(found);
  if (lines && hasTwinList(lines)) return { element: lines };
  const row = withFieldGroup(found);
  const span = element.closest<HTMLTableCellElement>('td, th')?.rowSpan ?? 1;
  const body = row.localName === 'tr' && span > 1 ? parentOf(row) : null;
  const all = body ? childrenOf(body).filter(isElement) : [row];
  const rows = all.slice(all.indexOf(row), all.indexOf(row) + span);
  const part = together(
    rows.flatMap(partsOfRow).filter((each) => rows.includes(each) || contains(within, each)),
  );
  return (
    part &&
    withAlsoMeant(
      { ...part, area: () => together(cellsSpanningInto(row)) ?? areaOver(row) },
      [entry ?? [], lines ?? [], detailsOf(row)].flat().map(asPart),
    )
  );
}

/** A sender's name may stand for the messages after it too, and a line for its card, which it surely does if a picture there has its text. */
function rowsMeantBy(element: Element, within: Element): Part | undefined {
  const row = withEntry(rowsAround(element, within), element, within);
  const line =
    row && isMarkedAsRow(row.element)
      ? undefined
      : (lineOfLabel(row, element) ?? (row && tileInLine(element, row)));
  if (line ?? !row) return line;
  const around = row.only ? undefined : cardAround(row.element);
  const card = around && around !== within && contains(within, around) ? around : undefined;
  const names = plainNamesOf(element).concat(spellingsOf(element));
  if (card && [...card.querySelectorAll('img')].some(({ alt }) => alt && names.includes(alt)))
    return { element: card };
  return withAlsoMeant(row, [card ?? [], messagesAfter(element)].flat().map(asPart));
}

/** An entry has its person's name twice: as its avatar's, and in a line of its own. */
function rowsShowing(within: Element, locator: Locator): (Part | undefined)[] {
  const ofAvatars = new Set<Element>();
  const rows = partsShowing(within, locator, true, (each) => {
    const row = rowsMeantBy(each, within);
    if (row && !row.only && isTag(each, 'img')) ofAvatars.add(row.element);
    return row;
  });
  const isLine = ({ element }: Part): boolean =>
    !ofAvatars.has(element) &&
    !isMarkedAsRow(element) &&
    ancestorsOf(element, 4).some((each) => ofAvatars.has(each));
  // A matrix has each name as a column's too.
  const isHeader = ({ element }: Part): boolean => element.matches('thead > tr');
  const hasBodyRow = rows.some((row) => row && row.element.matches('tbody > tr'));
  return rows.filter((row) => !row || !(isLine(row) || (hasBodyRow && isHeader(row))));
}

const whole = (element: Element | undefined): Part | undefined => element && { element };

function matchesOf(within: Element, { kind, locator }: Scope): (Part | undefined)[] {
  if (kind === 'row') return rowsShowing(within, locator);
  if (kind === 'dialog') return partsShowing(within, locator, false, (each) => whole(dialogAround(each)));
  // "dialog" and "menu" mean those roles, even where the page also shows such a word.
  const byRole =
    kind === 'element' && locator.kind === 'any' && /^((alert)?dialog|menu|listbox)$/.test(locator.value)
      ? subtreeOf(within).filter((each) => roleOf(each)?.endsWith(locator.value) && isShown(each))
      : [];
  if (byRole.length > 0) return innermost(byRole).map(whole);
  const found = locate(within, locator, kind === 'first' ? 'list' : 'see').filter(({ hidden }) => !hidden);
  if (kind === 'first') return [whole(found[0]?.element)];
  return found.length > 0
    ? partsNamed(within, locator, found)
    : [together(cellsUnderGroup(within, locator)) ?? whole(cellUnder(within, locator))];
}

/** The shown parts that a scope could mean. What lies behind a modal counts only if nothing else does. */
export function resolveScope(within: Element, scope: Scope): Part[] {
  const all = matchesOf(within, scope).filter((each) => each !== undefined);
  const found = [...new Map(all.map((part) => [part.only?.[0] ?? part.element, part])).values()];
  const isInFront = ({ element }: Part): boolean => !isBlocked(element);
  if (found.length < 2 || (found.length > MOST_TESTED && found.slice(0, MOST_TESTED).every(isInFront)))
    return found;
  const inFront = found.filter(isInFront);
  return inFront.length > 0 ? inFront : found;
}
