// How the device is asked for a view. An XPath has it dump its whole hierarchy; an id or a UiSelector does not.
import type { Browser } from 'webdriverio';
import { hasFault } from '../../common/errors/driver-faults.js';
import { StepError } from '../../common/errors/step-errors.js';
import { quote } from '../../common/text/phrases.js';
import { ELEMENT_KEY } from '../element-key.js';
import { descendantsOf, exactPathOf, lineageOf, type View } from './views.js';
import { xpathText } from './xpath.js';

/** `id=` and a resource id, a UiSelector, or an XPath. */
export type Lookup = string;

const UI_SELECTOR = 'new UiSelector()';
const SELECTOR_METHODS = {
  class: 'className',
  'resource-id': 'resourceId',
  text: 'text',
  'content-desc': 'description',
};

export const FOCUSED_FIELD_LOOKUP = `${UI_SELECTOR}.focused(true).classNameMatches(".*(EditText|AutoCompleteTextView).*")`;

/** With or without its package. Appium would put the app's own before a short id, and so miss Android's and Compose's. */
export function lookupById(id: string): Lookup {
  if (/^[\w.]+:id\/[\w.]+$/.test(id)) return `id=${id}`;
  if (/^[\w -]+$/.test(id)) return `${UI_SELECTOR}.resourceIdMatches("(.*:id/)?${id}")`;
  return `//*[@resource-id=${xpathText(id)} or substring-after(@resource-id, ':id/')=${xpathText(id)}]`;
}

/** The lookups that find just this view, the cheapest first. */
export function lookupsFor(view: View): Lookup[] {
  const known = Object.entries(SELECTOR_METHODS).flatMap(([name, method]) => {
    const value = view.attributes[name];
    return value ? [{ name, method, value }] : [];
  });
  const isAlike = (other: View): boolean =>
    known.every(({ name, value }) => other.attributes[name] === value);
  const isUnique = descendantsOf(lineageOf(view).at(-1)?.parent ?? view).filter(isAlike).length === 1;
  // The server reads a UiSelector with a parser of its own, which knows no escapes.
  const isPlain = known.every(({ value }) => !/["\\;()\p{Cc}]/u.test(value));
  const selector = UI_SELECTOR + known.map(({ method, value }) => `.${method}("${value}")`).join('');
  return [...(isUnique && isPlain ? [selector] : []), exactPathOf(view)];
}

export async function idsAt(driver: Browser, lookup: Lookup): Promise<string[]> {
  const [strategy, value] = lookup.startsWith('id=')
    ? ['id', lookup.slice('id='.length)]
    : [lookup.startsWith(UI_SELECTOR) ? '-android uiautomator' : 'xpath', lookup];
  try {
    return (await driver.findElements(strategy, value)).map((reference) => reference[ELEMENT_KEY]);
  } catch (error) {
    if (!hasFault(error, 'bad-selector')) throw error;
    throw new StepError(
      `${quote(lookup)} is not a valid XPath. If it is meant as a text, write ${quote(`text=${lookup}`)}.`,
    );
  }
}

/** The last lookup has its way. An earlier one counts only if it finds a single view. */
export async function idOf(driver: Browser, lookups: Lookup[]): Promise<string | undefined> {
  for (const lookup of lookups) {
    const ids = await idsAt(driver, lookup);
    if (ids.length === 1 || lookup === lookups.at(-1)) return ids[0];
  }
  return undefined;
}
