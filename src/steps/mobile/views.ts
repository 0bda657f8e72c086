import type { Browser } from 'webdriverio';
import { StepError } from '../../errors/step-errors.js';
import { asText, type Json } from '../../text/json.js';
import { byLikeness } from '../../text/nearest.js';
import { quote } from '../../text/phrases.js';
import { NotYet, retry } from '../retry.js';
import type { Actor } from '../step.js';
import { xpathText } from '../xpath.js';
import { readViews } from './screen.js';

/** How to find a view. The first XPath that matches anything decides. */
export interface ViewQuery {
  written: string;
  xpaths: string[];
  /** Several matches are then no error. */
  takesFirst?: boolean;
}

export const IS_FIELD = "(contains(@class, 'EditText') or contains(@class, 'AutoCompleteTextView'))";
const IS_TAPPABLE = "ancestor-or-self::*[@clickable='true']";

const hasId = (id: Json): string =>
  `@resource-id=${xpathText(id)} or substring-after(@resource-id, ':id/')=${xpathText(id)}`;

export const byId = (id: Json): ViewQuery => ({
  written: asText(id),
  xpaths: [`//*[${hasId(id)}]`],
  takesFirst: true,
});
export const byXPath = (xpath: Json): ViewQuery => ({
  written: asText(xpath),
  xpaths: [asText(xpath)],
  takesFirst: true,
});
export const byAttribute = (name: string, value: Json): ViewQuery => ({
  written: asText(value),
  xpaths: preferring(IS_TAPPABLE, `//*[@${name}=${xpathText(value)}]`),
});

function preferring(condition: string, xpath: string): string[] {
  return [`${xpath}[${condition}]`, xpath];
}

/** By a name in the page object; by text, description, hint or id; or by XPath, if it looks like one. */
export function byName({ page }: Actor, given: Json, purpose: 'tap' | 'type' | 'see'): ViewQuery {
  const written = asText(given);
  const name = page?.elements.get(written) ?? written;
  if (written === '') throw new StepError('The name of the view is empty.');
  if (/^\(*\/\/|^\/hierarchy/.test(name)) return { written, xpaths: [name] };
  const text = xpathText(name);
  const xpath = `//*[@text=${text} or @content-desc=${text} or @hint=${text} or ${hasId(name)}]`;
  if (purpose === 'type') return { written, xpaths: [`${xpath}[${IS_FIELD}]`, `${xpath}//*[${IS_FIELD}]`] };
  return purpose === 'tap'
    ? { written, xpaths: preferring(IS_TAPPABLE, xpath) }
    : { written, xpaths: [xpath], takesFirst: true };
}

export async function findViews(driver: Browser, { xpaths }: ViewQuery): Promise<string[]> {
  for (const xpath of xpaths) {
    const found = await driver.findElements('xpath', xpath);
    if (found.length > 0) return found.map((reference) => reference['element-6066-11e4-a52e-4f735466cecf']);
  }
  return [];
}

export async function missing(driver: Browser, { written }: ViewQuery): Promise<NotYet> {
  const names = (await readViews(driver)).flatMap((view) => [
    view('text'),
    view('content-desc'),
    view('hint'),
    view('resource-id').replace(/.*:id\//, ''),
  ]);
  const closest = byLikeness(written, names.filter(Boolean))
    .slice(0, 3)
    .map(({ text }) => quote(text));
  return new NotYet(
    `No view matches ${quote(written)}`,
    closest.length > 0 ? `The nearest there: ${closest.join(', ')}` : undefined,
  );
}

/** Acts on the view as soon as it is there and enabled. */
export function withView<T>(
  { driver, settings }: Actor,
  query: ViewQuery,
  act: (id: string) => Promise<T>,
): Promise<T> {
  return retry(settings.waitTimeout, async (isLast) => {
    const [id, ...others] = await findViews(driver, query);
    if (id === undefined) throw isLast ? await missing(driver, query) : new NotYet('');
    if (others.length > 0 && !query.takesFirst) {
      throw new NotYet(
        `${others.length + 1} views match ${quote(query.written)}`,
        'Name one by its id, or by XPath.',
      );
    }
    if (String(await driver.getElementAttribute(id, 'enabled')) === 'false')
      throw new NotYet(`${quote(query.written)} is disabled`);
    return act(id);
  });
}
