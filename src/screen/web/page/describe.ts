// Elements in words, for messages. A long text is left out, never cut: a secret that was cut could not be masked.
import { byLikeness } from '../../../common/text/nearest.js';
import { plainText } from '../../../common/text/normalize.js';
import { quote } from '../../../common/text/phrases.js';
import type { Purpose } from '../../screen.js';
import { backdropOver, isInert, modalOver } from './covers.js';
import { isUsable } from './field-state.js';
import { rectOf } from './memo.js';
import { plainNamesOf } from './names.js';
import { isControl, kindOf, roleOf } from './roles.js';
import { shownTextOf } from './spellings.js';
import { piecesOf } from './text-pieces.js';
import { ancestorsOf, childrenOf, closest, isText, subtreeOf } from './tree.js';

const LONGEST_NAME = 80;
const NEAREST_SHOWN = 3;
const PLACES =
  /^(row|listitem|(alert)?dialog|form|group|region|navigation|menu|listbox|article|banner|contentinfo|complementary|tabpanel|toolbar)$/;

const short = (text: string | undefined): string | undefined =>
  text && text.length <= LONGEST_NAME ? text : undefined;

function withName(role: string, name: string | undefined, element: Element): string {
  const id = element.getAttribute('id');
  return name ? `${role} ${quote(name)}` : id ? `${role} #${id}` : role;
}

/** Its role and name, such as `button "Save"`. */
export function nameElement(element: Element, name?: string): string {
  const text = subtreeOf(element).length < 50 && !kindOf(element) ? shownTextOf(element) : undefined;
  const known = name ?? short(plainNamesOf(element)[0]) ?? short(text);
  return withName(roleOf(element) ?? (known && known === text ? 'text' : element.localName), known, element);
}

function placeOf(element: Element): string | undefined {
  const place = ancestorsOf(element).find((each) => PLACES.test(roleOf(each) ?? ''));
  if (!place) return undefined;
  const isLed = /row|listitem|dialog|article|region/.test(roleOf(place) ?? '');
  const name = plainNamesOf(place)[0] ?? (isLed ? plainText(piecesOf(place)[0]?.text ?? '') : undefined);
  return withName(roleOf(place) ?? '', short(name), place);
}

/** Its role, name and place, such as `button "Delete" in row "Invoice 17", at 640, 212`. */
export function describe(element: Element, name?: string): string {
  const { left, top, width } = rectOf(element);
  const place = placeOf(element);
  return `${nameElement(element, name)}${place ? ` in ${place}` : ''}${width > 0 ? `, at ${Math.round(left + scrollX)}, ${Math.round(top + scrollY)}` : ''}`;
}

/** What keeps all input from the element, as the end of a sentence about it. */
export function whyBlocked(element: Element): string | undefined {
  const cover = modalOver(element) ?? backdropOver(element);
  if (cover) return `is covered by ${nameElement(cover)}`;
  return isInert(element) ? 'is inert, as behind a modal' : undefined;
}

/** What has the names most like this one. */
export function describeNearest(scope: Element, name: string, purpose: Purpose): string[] {
  const named = new Map<string, Element[]>();
  for (const element of subtreeOf(scope)) {
    if (purpose === 'field' && !kindOf(element)) continue;
    const ownTexts =
      purpose === 'field' || closest(element, isControl)
        ? []
        : childrenOf(element)
            .filter(isText)
            .map(({ data }) => plainText(data));
    const id = name.startsWith('#') && element.getAttribute('id');
    for (const each of [...plainNamesOf(element), ...ownTexts, ...(id ? [`#${id}`] : [])]) {
      if (!short(each)) continue;
      if (!named.get(each)?.push(element)) named.set(each, [element]);
    }
  }
  const nearest = new Map<Element, string>();
  for (const { text } of byLikeness(name, named.keys())) {
    const usable = named
      .get(text)
      ?.filter((each) => purpose === 'point' && isControl(each))
      .find(isUsable);
    const element = usable ?? named.get(text)?.find(isUsable);
    if (
      element &&
      !nearest.has(element) &&
      nearest.set(element, describe(element, text)).size === NEAREST_SHOWN
    )
      break;
  }
  return [...nearest.values()];
}
