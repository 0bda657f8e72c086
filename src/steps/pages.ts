import { StepError } from '../common/errors/step-errors.js';
import { asText, type Json } from '../common/text/json.js';
import { escapeRegExp } from '../common/text/normalize.js';
import { quote } from '../common/text/phrases.js';
import { requireLoadedScreen } from '../screen/check.js';
import { parseLocator } from '../screen/locator.js';
import { NotYet } from '../screen/retry.js';
import { resolveAddress } from './address.js';
import { openDeepLink } from './mobile/app.js';
import { expectThat } from './screen/expect.js';
import { visible } from './screen/states.js';
import type { Actor, PageObject, StepTopic } from './step.js';
import { resolvedPairs, type Rows } from './tables.js';
import { navigate } from './web/navigate.js';

const PARAMETER = /(?<=[/=]):([A-Za-z_]\w*)/g;

async function urlOf(actor: Actor, { name, url }: PageObject): Promise<string> {
  if (url === undefined) throw new StepError(`The page object ${quote(name)} has no url.`);
  return asText(await actor.resolve(url));
}

async function visit(actor: Actor, name: Json, rows: Rows = []): Promise<void> {
  const page = await actor.loadPage(asText(name));
  const given = new Map(await resolvedPairs(actor, rows));
  const unused = new Map(given);
  const url = (await urlOf(actor, page)).replace(PARAMETER, (_typed, key: string) => {
    const value = given.get(key);
    if (value === undefined)
      throw new StepError(
        `The page ${quote(page.name)} needs the parameter ${quote(key)}. Give it with: I visit the ${quote(page.name)} page with parameters:`,
      );
    unused.delete(key);
    return encodeURIComponent(value);
  });
  const query =
    unused.size > 0 ? `${url.includes('?') ? '&' : '?'}${new URLSearchParams([...unused]).toString()}` : '';
  await (actor.driver.isMobile ? openDeepLink : navigate)(actor, url + query);
  actor.enterPage(page);
}

/** The query and the fragment count only where the page's own url has them. */
function isAt(current: string, expected: string): boolean {
  const [actual, wanted] = [new URL(current), new URL(expected)];
  const fits = (text: string, pattern: string): boolean =>
    new RegExp(
      `^${escapeRegExp(pattern.replace(/\/$/, '')).replace(/(?<=^|\/):[A-Za-z_]\w*/g, '[^/]+')}/?$`,
    ).test(text);
  const hasQuery = [...wanted.searchParams].every(
    ([key, value]) =>
      actual.searchParams.has(key) && (value.startsWith(':') || actual.searchParams.get(key) === value),
  );
  return (
    actual.origin === wanted.origin &&
    fits(actual.pathname, wanted.pathname) &&
    hasQuery &&
    (wanted.hash === '' || fits(actual.hash, wanted.hash))
  );
}

async function expectDisplayed(actor: Actor, name: Json): Promise<void> {
  const { driver, settings } = actor;
  const page = await actor.loadPage(asText(name));
  if (page.url !== undefined && !driver.isMobile) {
    const url = await urlOf(actor, page);
    await expectThat(actor, async () => {
      const current = await driver.getUrl();
      const expected = resolveAddress(
        url,
        settings.baseUrl ?? (current.startsWith('http') ? current : undefined),
      );
      if (!isAt(current, expected))
        throw new NotYet(`The browser is at ${current}, and the page ${quote(page.name)} is at ${expected}`);
      requireLoadedScreen(await actor.screen.doubt());
    });
  } else {
    const [first] = page.elements.keys();
    if (first === undefined)
      throw new StepError(
        `The page object ${quote(page.name)} has nothing to know it by. Give it an element.`,
      );
    await visible(actor, { locator: parseLocator(first, page), scopes: [] });
  }
  actor.enterPage(page);
}

export const pageSteps: StepTopic = {
  title: 'Page objects',
  platforms: ['web', 'mobile'],
  steps: [
    {
      pattern: 'I visit the {kraken-string} page',
      about:
        'Opens the url of a [page object](web.md#page-objects), which becomes the current one. On a phone the url is a deep link.',
      example: 'I visit the "chat" page',
      run: (actor, name: Json) => visit(actor, name),
    },
    {
      pattern: 'I visit the {kraken-string} page with parameters:',
      about:
        "Opens a page object's url, with its `:parameters` filled in from the table. Other rows become the query.",
      example: 'I visit the "room" page with parameters:\n| id | 17 |',
      argument: 'table',
      run: visit,
    },
    {
      pattern: 'the {kraken-string} page is displayed',
      about:
        'Waits for its url, or on a phone or without a url for its first element. It becomes the current one.',
      example: 'the "chat" page is displayed',
      isCheck: true,
      run: expectDisplayed,
    },
  ],
};
