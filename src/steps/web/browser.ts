import { StepError } from '../../errors/step-errors.js';
import { messageOf } from '../../errors/thrown.js';
import { asText, type Json } from '../../text/json.js';
import { count, firstLine, listOf, quote } from '../../text/phrases.js';
import { matcherFor } from '../matchers.js';
import { NotYet, retry } from '../retry.js';
import type { Actor, StepTopic } from '../step.js';
import { withOne } from './find.js';

/** Waits until what `read` gives fits the matcher. Any of several spellings of it will do. */
export async function expectValue(
  actor: Actor,
  what: string,
  matcher: string,
  read: () => Promise<(string | undefined)[]>,
): Promise<void> {
  const test = await matcherFor(actor, matcher);
  await retry(actor.settings.waitTimeout, async () => {
    const texts = await read();
    if (texts.some((text) => test(text === undefined ? undefined : { text }))) return;
    throw new NotYet(
      `${what} is ${texts[0] === undefined ? 'not there' : quote(texts[0])}, not ${quote(matcher)}`,
    );
  });
}

async function switchToTab({ driver, settings, memory }: Actor, which: number | string): Promise<void> {
  await retry(settings.waitTimeout, async () => {
    // A driver lists windows in no particular order, so they are numbered as they were first seen.
    const [open, current] = [await driver.getWindowHandles(), await driver.getWindowHandle()];
    const tabs = (memory.tabs = [...new Set([...(memory.tabs ?? []), current, ...open])].filter((tab) =>
      open.includes(tab),
    ));
    if (typeof which === 'number') {
      const tab = tabs[which - 1];
      if (tab === undefined) throw new NotYet(`There is no tab ${which}: ${count(tabs.length, 'tab')} open`);
      return driver.switchToWindow(tab);
    }
    const titles: string[] = [];
    for (const tab of tabs) {
      await driver.switchToWindow(tab);
      if (titles.push(await driver.getTitle()) && titles.at(-1) === which) return;
    }
    await driver.switchToWindow(current);
    throw new NotYet(`No tab has the title ${quote(which)}`, `There are ${listOf(titles.map(quote))}.`);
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
      run: (actor, matcher: string) =>
        expectValue(actor, 'The URL', matcher, () =>
          actor.driver.getUrl().then((url) => [url, url.replace(/^\w+:\/\/[^/]*/, '')]),
        ),
    },
    {
      pattern: 'the title should be {string}',
      about: 'A matcher.',
      run: (actor, matcher: string) =>
        expectValue(actor, 'The title', matcher, async () => [await actor.driver.getTitle()]),
    },
    {
      pattern: 'I open a new tab',
      about: 'And switches to it.',
      async run(actor) {
        const { driver, memory } = actor;
        const [current, { handle }] = [await driver.getWindowHandle(), await driver.createWindow('tab')];
        memory.tabs = [...(memory.tabs ?? []), current, handle];
        await driver.switchToWindow(handle);
      },
    },
    { pattern: 'I switch to tab {int}', about: 'Counted from 1, in the order of opening.', run: switchToTab },
    {
      pattern: 'I switch to the {kraken-string} tab',
      about: 'By its title.',
      run: (actor, title: Json) => switchToTab(actor, asText(title)),
    },
    {
      pattern: 'I close the tab',
      about: 'And goes to the first.',
      async run(actor) {
        const { driver, memory } = actor;
        const current = await driver.getWindowHandle();
        const others = (await driver.getWindowHandles()).filter((tab) => tab !== current);
        const next = memory.tabs?.find((tab) => others.includes(tab)) ?? others[0];
        if (next === undefined) throw new StepError('This is the only tab. Open another before closing it.');
        await driver.closeWindow();
        await driver.switchToWindow(next);
      },
    },
    {
      pattern: 'I switch to the {kraken-string} frame',
      about: 'Later steps then look inside it.',
      run: (actor, name: Json) =>
        withOne(actor, name, ({ reference, tag }) => {
          if (!/^<i?frame/.test(tag)) throw new NotYet(`${quote(asText(name))} is not a frame`);
          return actor.driver.switchToFrame(reference);
        }),
    },
    {
      pattern: 'I leave the frame',
      about: 'Back to the page around it.',
      run: ({ driver }) => driver.switchToParentFrame(),
    },
    {
      pattern: 'I set the cookie {kraken-string} to {kraken-string}',
      about: "For the current page's site.",
      unseen: true,
      run: ({ driver }, name: Json, value: Json) =>
        driver.addCookie({ name: asText(name), value: asText(value) }),
    },
    {
      pattern: 'I delete the cookie {kraken-string}',
      about: 'Likewise.',
      unseen: true,
      run: ({ driver }, name: Json) => driver.deleteCookie(asText(name)),
    },
    {
      pattern: 'I delete all cookies',
      about: 'Likewise.',
      unseen: true,
      run: ({ driver }) => driver.deleteAllCookies(),
    },
    {
      pattern: 'the cookie {kraken-string} should be {string}',
      about: 'A matcher; `f:isNotPresent` for none.',
      unseen: true,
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
