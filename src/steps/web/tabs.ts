import { StepError } from '../../common/errors/step-errors.js';
import { asText, type Json } from '../../common/text/json.js';
import { count, listOf, quote } from '../../common/text/phrases.js';
import { actOn } from '../../screen/act.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { NotYet, retry } from '../../screen/retry.js';
import { unlessOutOfReach } from '../../screen/web/driver-errors.js';
import type { Actor, StepTopic } from '../step.js';
import { webScreenOf } from './web-screen-of.js';

/** A driver lists windows in no particular order, so they are numbered as they were first seen. */
async function listTabs({ driver, memory }: Actor): Promise<{ tabs: string[]; current: string | undefined }> {
  const [open, current] = [
    await driver.getWindowHandles(),
    await unlessOutOfReach<string | undefined>(driver.getWindowHandle(), undefined),
  ];
  memory.tabs = [...new Set([...(memory.tabs ?? []), current ?? '', ...open])].filter((tab) =>
    open.includes(tab),
  );
  return { tabs: memory.tabs, current };
}

/** Where the browser can be asked, no tab is visited: a page may act on being shown, as by marking a message read. */
async function titlesOf(
  { driver, browser }: Actor,
  tabs: string[],
  current: string | undefined,
): Promise<string[]> {
  if (browser?.titlesOf) return browser.titlesOf(tabs);
  const titles: string[] = [];
  for (const tab of tabs)
    titles.push(
      await unlessOutOfReach(
        driver.switchToWindow(tab).then(() => driver.getTitle()),
        '',
      ),
    );
  if (current !== undefined) await driver.switchToWindow(current);
  return titles;
}

function switchToTab(actor: Actor, which: number | string): Promise<void> {
  return retry(actor.settings.waitTimeout, async () => {
    const { tabs, current } = await listTabs(actor);
    const titles = typeof which === 'string' ? await titlesOf(actor, tabs, current) : [];
    const tab = tabs[typeof which === 'string' ? titles.indexOf(which) : which - 1];
    if (tab !== undefined) return actor.driver.switchToWindow(tab);
    throw typeof which === 'string'
      ? new NotYet(`No tab has the title ${quote(which)}`, `There are ${listOf(titles.map(quote))}.`)
      : new NotYet(`There is no tab ${which}: ${count(tabs.length, 'tab')} open`);
  });
}

function switchToFrame(actor: Actor, target: Target): Promise<void> {
  const screen = webScreenOf(actor);
  return actOn(
    screen,
    target,
    'see',
    async ({ handle, frames = [] }) => {
      if (!(await screen.frames.call(frames, 'isFrame', handle)))
        throw new NotYet(`${describeTarget(target)} is not a frame`);
      for (const frame of [...frames, handle]) await screen.frames.enter(frame);
    },
    { mayBeBlocked: true },
  );
}

export const tabSteps: StepTopic = {
  title: 'Web: tabs and frames',
  platforms: ['web'],
  steps: [
    {
      pattern: 'I open a new tab',
      about: 'Opens an empty tab, and switches to it.',
      example: 'I open a new tab',
      async run(actor) {
        const { driver, memory } = actor;
        const [{ tabs }, { handle }] = [await listTabs(actor), await driver.createWindow('tab')];
        memory.tabs = [...tabs, handle];
        await driver.switchToWindow(handle);
      },
    },
    {
      pattern: 'I switch to tab {int}',
      about:
        'Switches to a tab, counted from 1 in the order of opening. The tab that is left is then hidden.',
      example: 'I switch to tab 2',
      run: switchToTab,
    },
    {
      pattern: 'I switch to the {kraken-string} tab',
      about: 'Switches to the tab with this title.',
      example: 'I switch to the "Help" tab',
      run: (actor, title: Json) => switchToTab(actor, asText(title)),
    },
    {
      pattern: 'I close the tab',
      about: 'Closes the current tab, and goes to the first.',
      example: 'I close the tab',
      async run(actor) {
        const { tabs, current } = await listTabs(actor);
        const next = tabs.find((tab) => tab !== current);
        if (next === undefined) throw new StepError('This is the only tab. Open another before closing it.');
        if (current !== undefined) await actor.driver.closeWindow();
        // WebdriverIO makes a switch of its own after closing, and does not wait for it.
        await retry(actor.settings.waitTimeout, async () => {
          await actor.driver.getWindowHandles();
          await actor.driver.switchToWindow(next);
          if ((await actor.driver.getWindowHandle()) !== next)
            throw new NotYet('The browser went to another tab');
        });
      },
    },
    {
      pattern: 'I switch to the {element} frame',
      about: 'Makes later steps, and `this.driver`, look only inside this frame.',
      example: 'I switch to the "Payment" frame',
      run: switchToFrame,
    },
    {
      pattern: 'I leave the frame',
      about: 'Goes back to the page around the current frame.',
      example: 'I leave the frame',
      run: ({ driver }) => driver.switchToParentFrame(),
    },
  ],
};
