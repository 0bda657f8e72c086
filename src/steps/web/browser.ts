import { StepError } from '../../common/errors/step-errors.js';
import { messageOf } from '../../common/errors/thrown.js';
import { asText, type Json } from '../../common/text/json.js';
import { firstLine, quote } from '../../common/text/phrases.js';
import { requireLoadedScreen } from '../../screen/check.js';
import { NotYet, retry } from '../../screen/retry.js';
import { matcherFor } from '../matchers.js';
import { expectThat } from '../screen/expect.js';
import type { Actor, StepTopic } from '../step.js';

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

async function setOnline({ driver }: Actor, online: boolean): Promise<void> {
  if (!driver.isChromium) throw new StepError('Only Chrome, Chromium and Edge can go offline.');
  await driver.setNetworkConditions({
    offline: !online,
    latency: 0,
    download_throughput: -1,
    upload_throughput: -1,
  });
}

async function setPermission({ driver }: Actor, name: Json, state: 'granted' | 'denied'): Promise<void> {
  if (
    state === 'denied' &&
    /^(camera|microphone)$/.test(asText(name)) &&
    driver.capabilities.browserName === 'chrome-headless-shell'
  ) {
    throw new StepError(
      'The headless shell always allows the camera and microphone. Set CHROME_PATH to a full Chrome or Chromium.',
    );
  }
  await driver.setPermissions({ name: asText(name) }, state).catch((error: unknown) => {
    throw new StepError(
      `The permission ${quote(asText(name))} cannot be set: ${firstLine(messageOf(error))}\nOpen the page first, and use a name such as camera, microphone, geolocation or notifications.`,
    );
  });
}

export const browserSteps: StepTopic = {
  title: 'Web: the browser',
  platforms: ['web'],
  steps: [
    { pattern: 'I reload the page', about: 'As the button does.', run: ({ driver }) => driver.refresh() },
    { pattern: 'I go back', about: 'In the history.', run: ({ driver }) => driver.back() },
    { pattern: 'I go forward', about: 'In the history.', run: ({ driver }) => driver.forward() },
    {
      pattern: 'the URL should be {string}',
      about: 'A matcher, for the whole address or for its part from the first `/` on.',
      isCheck: true,
      run: (actor, matcher: string) =>
        expectValue(actor, 'The URL', matcher, () =>
          actor.driver.getUrl().then((url) => [url, url.replace(/^\w+:\/\/[^/]*/, '')]),
        ),
    },
    {
      pattern: 'the title should be {string}',
      about: 'A matcher.',
      isCheck: true,
      run: (actor, matcher: string) =>
        expectValue(actor, 'The title', matcher, async () => [await actor.driver.getTitle()]),
    },
    {
      pattern: 'I set the cookie {kraken-string} to {kraken-string}',
      about: "For the current page's site.",
      keepsScreen: true,
      run: ({ driver }, name: Json, value: Json) =>
        driver.addCookie({ name: asText(name), value: asText(value) }),
    },
    {
      pattern: 'I delete the cookie {kraken-string}',
      about: 'Likewise.',
      keepsScreen: true,
      run: ({ driver }, name: Json) => driver.deleteCookie(asText(name)),
    },
    {
      pattern: 'I delete all cookies',
      about: 'Likewise.',
      keepsScreen: true,
      run: ({ driver }) => driver.deleteAllCookies(),
    },
    {
      pattern: 'the cookie {kraken-string} should be {string}',
      about: 'A matcher; `f:isNotPresent` for none.',
      isCheck: true,
      keepsScreen: true,
      run: (actor, name: Json, matcher: string) =>
        expectValue(actor, `The cookie ${quote(asText(name))}`, matcher, async () => [
          (await actor.driver.getAllCookies()).find((cookie) => cookie.name === asText(name))?.value,
        ]),
    },
    {
      pattern: 'I resize the window to {int} by {int}',
      about: 'The size of the page, in CSS pixels.',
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
      pattern: 'I go offline',
      about: 'Requests then fail. Chromium only.',
      run: (actor) => setOnline(actor, false),
    },
    { pattern: 'I go online', about: 'Undoes that.', run: (actor) => setOnline(actor, true) },
    {
      pattern: 'I grant the {kraken-string} permission',
      about: "For the current page's origin. `camera` and `microphone` give a test picture and tone.",
      run: (actor, name: Json) => setPermission(actor, name, 'granted'),
    },
    {
      pattern: 'I deny the {kraken-string} permission',
      about: 'The opposite.',
      run: (actor, name: Json) => setPermission(actor, name, 'denied'),
    },
  ],
};
