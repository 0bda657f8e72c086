import { hasFault } from '../../common/errors/driver-faults.js';
import { NotYet, retry } from '../../screen/retry.js';
import type { Control } from '../../screen/web/page/monkey-controls.js';
import { MonkeyLog } from '../monkey-log.js';
import type { Actor, StepTopic } from '../step.js';
import { dialogText } from './dialogs.js';
import { guardPage, guardReport, releasePage } from './monkey-guard.js';
import { webScreenOf } from './web-screen-of.js';

type PageSurvey = ReturnType<typeof guardReport> & { controls: Control[] };

const KEYS = ['Tab', 'Escape', 'Backspace', 'ArrowDown', 'ArrowUp', 'PageDown', 'PageUp'];
const MOST_DIALOGS_IN_A_ROW = 20;
const MOST_MISSES_IN_A_ROW = 50;

class WebMonkey {
  constructor(
    private readonly actor: Actor,
    private readonly log: MonkeyLog,
    private readonly home: { url: string; origin: string },
  ) {}

  async run(events: number, pressesKeys: boolean): Promise<void> {
    for (let done = 0, misses = 0; done < events;) {
      this.actor.restartClock();
      const controls = await this.#controls();
      if (pressesKeys && this.log.chance.datatype.boolean(0.2)) await this.#pressKey();
      else if (!(await this.#use(this.log.chance.helpers.arrayElement(controls)))) {
        if (++misses > MOST_MISSES_IN_A_ROW) throw this.log.failure('No control on the page can be used.');
        continue;
      }
      done++;
      misses = 0;
    }
    await this.#survey();
  }

  /** From a page with no controls, or of another origin, the monkey goes back to where it began. */
  async #controls(): Promise<Control[]> {
    const { driver, settings } = this.actor;
    const page = await this.#survey();
    if (page.origin === this.home.origin && page.controls.length > 0) return page.controls;
    if ((await driver.getUrl()) !== this.home.url) {
      this.log.add(`I navigate to page "${this.home.url}"`);
      await driver.navigateTo(this.home.url);
    }
    return retry(settings.waitTimeout, async () => {
      const { origin, controls } = await this.#survey();
      if (origin !== this.home.origin || controls.length === 0)
        throw new NotYet('The page has no control for the monkey to use');
      return controls;
    });
  }

  async #survey(): Promise<PageSurvey> {
    const { driver, settings } = this.actor;
    for (let dialogs = 0; dialogs < MOST_DIALOGS_IN_A_ROW; dialogs++) {
      if ((await dialogText(driver)) !== undefined) {
        const accepts = this.log.chance.datatype.boolean();
        this.log.add(accepts ? 'I accept the dialog' : 'I dismiss the dialog');
        await (accepts ? driver.acceptAlert() : driver.dismissAlert());
        continue;
      }
      const script = `(${guardPage.toString()})(); return (${guardReport.toString()})()`;
      const page = await retry(settings.waitTimeout, async () => {
        const report = (await driver.executeScript(script, [])) as ReturnType<typeof guardReport> | null;
        return report && { ...report, controls: await webScreenOf(this.actor).engine.call('monkeyControls') };
      }).catch((error: unknown) => {
        if (!hasFault(error, 'dialog-open')) throw error;
      });
      if (!page) continue;
      if (page.origin === this.home.origin && page.errors[0])
        throw this.log.failure(`The page threw an error: ${page.errors[0]}`);
      return page;
    }
    throw this.log.failure('The page keeps opening dialogs.');
  }

  async #pressKey(): Promise<void> {
    const key = this.log.chance.helpers.arrayElement(KEYS);
    this.log.add(`I enter text "${key}"`);
    await this.actor.driver.keys(key);
  }

  /** False if the control went out of reach first. */
  async #use({ selector, kind }: Control): Promise<boolean> {
    const { chance } = this.log;
    const text =
      kind === 'click' ? undefined : kind === 'digits' ? chance.string.numeric(4) : chance.lorem.words(2);
    try {
      const element = await this.actor.driver.$(selector).getElement();
      if (!element.elementId) return false;
      await (text === undefined
        ? element.elementClick(element.elementId)
        : element.elementSendKeys(element.elementId, text));
    } catch (error) {
      if (hasFault(error, 'stale-element', 'not-usable', 'no-element', 'dialog-open')) return false;
      throw error;
    }
    this.log.add(
      text === undefined
        ? `I click view with selector "${selector}"`
        : `I enter "${text}" into input field having css selector "${selector}"`,
    );
    return true;
  }
}

/** In Chromium and Firefox the guard is in each new page before its own scripts, and so sees errors during loading too. */
async function guardNewPages({ driver, browser }: Actor): Promise<() => Promise<unknown>> {
  if (browser?.runInNewPages) return browser.runInNewPages(guardPage.toString());
  // On a grid with no DevTools socket, ChromeDriver passes the command on.
  if (!driver.isChromium) return () => Promise.resolve();
  const script = (await driver.sendCommandAndGetResult('Page.addScriptToEvaluateOnNewDocument', {
    source: `(${guardPage.toString()})()`,
  })) as object;
  return () => driver.sendCommand('Page.removeScriptToEvaluateOnNewDocument', script);
}

function runMonkey(actor: Actor, events: number, pressesKeys: boolean): Promise<void> {
  const { driver } = actor;
  return MonkeyLog.keep(actor, events, async (log) => {
    const home = { url: await driver.getUrl(), origin: await driver.execute(() => location.origin) };
    const stopGuarding = await guardNewPages(actor);
    try {
      await new WebMonkey(actor, log, home).run(events, pressesKeys);
      if ((await driver.execute(() => location.origin)) !== home.origin) {
        log.add(`I navigate to page "${home.url}"`);
        await driver.navigateTo(home.url);
      }
    } finally {
      await Promise.allSettled([stopGuarding(), driver.execute(releasePage)]);
    }
  });
}

export const webMonkeySteps: StepTopic = {
  title: 'Web monkeys',
  platforms: ['web'],
  steps: [
    {
      pattern: 'I start kraken monkey with {int} events',
      about:
        'Clicks and types at random, on visible controls of this origin. Fails on an uncaught page error. See [monkeys](features.md#monkeys).',
      example: 'I start kraken monkey with 20 events',
      run: (actor, events: number) => runMonkey(actor, events, false),
    },
    {
      pattern: 'I start a monkey with {int} events',
      about:
        'Clicks and types at random, and also presses keys such as Tab, Escape and PageDown. Fails on an uncaught page error.',
      example: 'I start a monkey with 20 events',
      run: (actor, events: number) => runMonkey(actor, events, true),
    },
  ],
};
