// From `in the "Invoice 17" row` to the element to look in.
import { escapeRegExp, plainText } from '../../../text/normalize.js';
import type { Locator, Scope } from '../../locator.js';
import { heightOf } from './boxes.js';
import { candidatesFor } from './candidates.js';
import { isBlocked, locate, withText, type Found } from './locate.js';
import { rectOf, styleOf } from './memo.js';
import { hasRole, isControl, roleOf } from './roles.js';
import { isShown } from './shown.js';
import { spellingsOf } from './spellings.js';
import { ancestorsOf, childrenOf, innermost, isElement, isRoot, parentOf, subtreeOf } from './tree.js';

const ROWS = /^(row|listitem|treeitem|option|article)$/;
const SECTIONS =
  /^(row|listitem|article|(alert)?dialog|form|group|region|figure|tabpanel|navigation|complementary)$/;

const shownChildrenOf = (element: Element): Element[] =>
  childrenOf(element).filter(isElement).filter(isShown);

/** A row made of plain boxes: it is one of several alike, one below the other, or has its parts side by side. */
function isDrawnAsRow(element: Element): boolean {
  const parts = shownChildrenOf(element);
  const parent = parentOf(element);
  if (parts.length === 0 || childrenOf(element).length < 2 || !parent) return false;
  const isAlike = (other: Element | null): boolean =>
    other?.localName === element.localName &&
    other.classList[0] === element.classList[0] &&
    shownChildrenOf(other).length > 0 &&
    Math.abs(rectOf(other).top - rectOf(element).top) >= heightOf(rectOf(element)) / 2;
  const { display, flexDirection } = styleOf(element);
  return (
    [element.previousElementSibling, element.nextElementSibling].some(isAlike) ||
    (display === 'flex' &&
      flexDirection.startsWith('row') &&
      parts.length > 1 &&
      heightOf(rectOf(element)) < 120)
  );
}

function rowAround(element: Element): Element | undefined {
  const around = [element, ...ancestorsOf(element)].filter((each) => !isRoot(each));
  const marked = around.find((each) => ROWS.test(roleOf(each) ?? ''));
  const drawn = around.slice(0, 4).find(isDrawnAsRow);
  // A card or a layout table around a whole list of drawn rows is not the row.
  const isList =
    marked &&
    drawn &&
    around.indexOf(drawn) < around.indexOf(marked) &&
    heightOf(rectOf(marked)) > 3 * heightOf(rectOf(drawn));
  return isList ? drawn : (marked ?? drawn);
}

/** The part of the page that a heading leads, or that a text lies in. */
function sectionAround(element: Element): Element | undefined {
  const heading = [element, ...ancestorsOf(element, 3)].find((each) => roleOf(each) === 'heading');
  if (!heading)
    return ancestorsOf(element).find((each) => SECTIONS.test(roleOf(each) ?? '') || isDrawnAsRow(each));
  const levelOf = (each: Element): number =>
    Number(each.getAttribute('aria-level') ?? /\d/.exec(each.localName)?.[0] ?? 2);
  const isPeer = (each: Element): boolean =>
    each !== heading && roleOf(each) === 'heading' && levelOf(each) <= levelOf(heading) && isShown(each);
  let section: Element | undefined;
  for (const each of ancestorsOf(heading)) {
    const first: Element | undefined = subtreeOf(each).find(
      (inner) => inner === heading || (isControl(inner) && isShown(inner)),
    );
    if (subtreeOf(each).some(isPeer) || (section && first !== heading)) break;
    section = each;
    if (SECTIONS.test(roleOf(each) ?? '')) break;
  }
  return section;
}

/** What shows this name: as a whole text or label, or else as whole words in a longer text. */
function showing(scope: Element, locator: Locator): Element[] {
  const name = plainText(locator.value);
  const shown = (found: Found[]): Element[] =>
    found.filter(({ hidden }) => !hidden).map(({ element }) => element);
  const isName = locator.kind === 'any' || locator.kind === 'text';
  const candidates = isName ? candidatesFor(scope, name, false) : [];
  const whole = [...shown(locate(scope, locator, 'see')), ...shown(withText(candidates, name))];
  if (whole.length > 0) return whole;
  const words = new RegExp(`(?<![\\p{L}\\p{N}][.,@-]?)${escapeRegExp(name)}(?![.,@-]?[\\p{L}\\p{N}])`, 'u');
  return innermost(candidates.filter((each) => spellingsOf(each).some((text) => words.test(text))));
}

function matchesOf(within: Element, { kind, locator }: Scope): (Element | undefined)[] {
  if (kind === 'row') return showing(within, locator).map(rowAround);
  if (kind === 'dialog')
    return showing(within, locator).map((each) =>
      [each, ...ancestorsOf(each)].find((around) => hasRole(around, 'dialog')),
    );
  // "dialog" and "menu" mean those roles, even where the page also shows such a word.
  const byRole =
    kind === 'element' && locator.kind === 'any' && /^((alert)?dialog|menu|listbox)$/.test(locator.value)
      ? subtreeOf(within).filter((each) => roleOf(each)?.endsWith(locator.value) && isShown(each))
      : [];
  if (byRole.length > 0) return innermost(byRole);
  const found = locate(within, locator, kind === 'first' ? 'list' : 'see').filter(({ hidden }) => !hidden);
  if (kind === 'first') return [found[0]?.element];
  const sections = found.map(({ element, isText }) => (isText ? sectionAround(element) : element));
  const containers = sections.filter((each) => each && !isControl(each));
  if (containers.length > 0 || found.length === 0) return containers;
  // A link or button called "Billing" is not the "Billing" to look in, where a heading leads a part of that name.
  const led = withText(
    candidatesFor(within, plainText(locator.value), false),
    plainText(locator.value),
  ).filter(({ hidden, element }) => !hidden && roleOf(element) === 'heading');
  return led.length > 0 ? led.map(({ element }) => sectionAround(element)) : sections;
}

/** The shown elements that a scope could mean. What lies behind a modal counts only if nothing else does. */
export function resolveScope(within: Element, scope: Scope): Element[] {
  const found = [...new Set(matchesOf(within, scope))].filter((each) => each !== undefined);
  const inFront = found.length > 1 ? found.filter((each) => !isBlocked(each)) : found;
  return inFront.length > 0 ? inFront : found;
}
