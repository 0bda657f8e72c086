import { StepError } from '../../common/errors/step-errors.js';
import { messageOf } from '../../common/errors/thrown.js';
import { asText, type Json } from '../../common/text/json.js';
import { firstLine, listOf, quote } from '../../common/text/phrases.js';
import { requireLoadedScreen } from '../../screen/check.js';
import { requireAbility } from '../../screen/driver/browser-limits.js';
import { NotYet, retry } from '../../screen/retry.js';
import { matcherFor } from '../matchers.js';
import { expectThat } from '../screen/expect.js';
import type { Actor, StepTopic } from '../step.js';
import { goInHistory } from './history.js';
import { allowingErrorPage } from './navigate.js';
import { deleteSiteCookies, setSiteCookie, siteCookies } from './site-cookies.js';

const COMMON_PERMISSIONS = ['camera', 'microphone', 'geolocation', 'notifications'];

/** Waits until what `read` gives fits the matcher. Any of several spellings of it will do. */
export async function expectValue(
  actor: Actor,
  what: string,
  matcher: string,
  read: () => Promise<(string | undefined)[]>,
): Promise<void> {
  const test = await matcherFor(actor, matcher);
  await expectThat(actor, async () => {
    const texts = await read();
    if (!texts.some((text) => test(text === undefined ? undefined : { text })))
      throw new NotYet(
        `${what} is ${texts[0] === undefined ? 'not there' : quote(texts[0])}, not ${quote(matcher)}`,
      );
    if (texts[0] === undefined) requireLoadedScreen(await actor.screen.doubt());
  });
}

async function setPermission({ driver }: Actor, name: Json, state: 'granted' | 'denied'): Promise<void> {
  requireAbility(driver, 'permissions');
  if (state === 'denied' && /^(camera|microphone)$/.test(asText(name)))
    requireAbility(driver, 'denying media');
  await driver.setPermissions({ name: asText(name) }, state).catch((error: unknown) => {
    throw new StepError(
      `The permission ${quote(asText(name))} cannot be set: ${firstLine(messageOf(error))}\nOpen the page first, and use a name such as ${listOf(
        COMMON_PERMISSIONS.filter((each) => each !== name),
        'or',
      )}.`,
    );
  });
}

export const browserSteps: StepTopic = {
  title: 'Web: the browser',
  platforms: ['web'],
  steps: [
    {
      pattern: 'I reload the page',
      about: 'Loads the current page again.',
      example: 'I reload the page',
      run: ({ driver }) => allowingErrorPage(driver, driver.refresh()),
    },
    {
      pattern: 'I go back',
      about: "Goes to the previous page in the tab's history.",
      example: 'I go back',
      run: (actor) => goInHistory(actor, 'back'),
    },
    {
      pattern: 'I go forward',
      about: "Goes to the next page in the tab's history.",
      example: 'I go forward',
      run: (actor) => goInHistory(actor, 'forward'),
    },
    {
      pattern: 'the URL should be {string}',
      about:
        'Waits until the [matcher](web.md#matchers) fits the whole address, or its part from the first `/` on.',
      example: 'the URL should be "/rooms/17"',
      isCheck: true,
      run: (actor, matcher: string) =>
        expectValue(actor, 'The URL', matcher, () =>
          actor.driver.getUrl().then((url) => [url, url.replace(/^\w+:\/\/[^/]*/, '')]),
        ),
    },
    {
      pattern: 'the title should be {string}',
      about: "Waits until the page's title fits the matcher.",
      example: 'the title should be "t:Inbox"',
      isCheck: true,
      run: (actor, matcher: string) =>
        expectValue(actor, 'The title', matcher, async () => [await actor.driver.getTitle()]),
    },
    {
      pattern: 'I set the cookie {kraken-string} to {kraken-string}',
      about: "Sets a cookie for the current page's site.",
      example: 'I set the cookie "theme" to "dark"',
      keepsScreen: true,
      run: (actor, name: Json, value: Json) => setSiteCookie(actor, asText(name), asText(value)),
    },
    {
      pattern: 'I delete the cookie {kraken-string}',
      about: "Removes one cookie of the current page's site.",
      example: 'I delete the cookie "session"',
      keepsScreen: true,
      run: (actor, name: Json) => deleteSiteCookies(actor, asText(name)),
    },
    {
      pattern: 'I delete all cookies',
      about: "Removes every cookie of the current page's site.",
      example: 'I delete all cookies',
      keepsScreen: true,
      run: (actor) => deleteSiteCookies(actor),
    },
    {
      pattern: 'the cookie {kraken-string} should be {string}',
      about: "Waits until the cookie's value fits the matcher. `f:isNotPresent` fits when there is none.",
      example: 'the cookie "theme" should be "dark"',
      isCheck: true,
      looksBeyondPage: true,
      keepsScreen: true,
      run: (actor, name: Json, matcher: string) =>
        expectValue(actor, `The cookie ${quote(asText(name))}`, matcher, async () => [
          (await siteCookies(actor)).find((cookie) => cookie.name === asText(name))?.value,
        ]),
    },
    {
      pattern: 'I resize the window to {int} by {int}',
      about: 'Sets the size of the page, in CSS pixels.',
      example: 'I resize the window to 390 by 844',
      async run({ driver, settings }, width: number, height: number) {
        const [frameWidth = 0, frameHeight = 0] = await driver.execute(() => [
          outerWidth - innerWidth,
          outerHeight - innerHeight,
        ]);
        await driver.setWindowRect(null, null, width + frameWidth, height + frameHeight);
        await retry(settings.waitTimeout, async () => {
          const size = await driver.execute(() => `${innerWidth} by ${innerHeight}`);
          if (size !== `${width} by ${height}`)
            throw new NotYet(
              `The browser made the page ${size}`,
              'For a page narrower than a window can be, set the viewport in the config.',
            );
        });
      },
    },
    {
      pattern: 'I grant the {kraken-string} permission',
      about:
        "Grants a permission to the current page's origin. `camera` and `microphone` give a test picture and tone.",
      example: 'I grant the "camera" permission',
      run: (actor, name: Json) => setPermission(actor, name, 'granted'),
    },
    {
      pattern: 'I deny the {kraken-string} permission',
      about: "Refuses a permission to the current page's origin.",
      example: 'I deny the "geolocation" permission',
      run: (actor, name: Json) => setPermission(actor, name, 'denied'),
    },
  ],
};
