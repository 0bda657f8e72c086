import { StepError } from '../../common/errors/step-errors.js';
import { escapeRegExp } from '../../common/text/normalize.js';
import { readLogcat, troubleIn } from '../../screen/android/logcat.js';
import { idsAt } from '../../screen/android/lookups.js';
import { appOf, IS_FIELD } from '../../screen/android/views.js';
import { xpathText } from '../../screen/android/xpath.js';
import { NotYet, retry } from '../../screen/retry.js';
import { MonkeyLog } from '../monkey-log.js';
import type { Actor, StepTopic } from '../step.js';
import { toForeground } from './app.js';

/** Runs a command in the device's shell. */
async function shell(
  { driver, settings }: Actor,
  words: (string | number)[],
  timeout?: number,
): Promise<string> {
  if (settings.appium?.url)
    throw new StepError(
      'This monkey needs adb, which cannot reach a device behind appium.url. Use `I start kraken monkey`.',
    );
  const { adbShell } = await import('../../common/android/adb.js');
  return adbShell(
    String((driver.capabilities as Record<string, unknown>).deviceUDID),
    words.map(String),
    timeout,
  );
}

async function adbMonkey(actor: Actor, events: number): Promise<void> {
  if (events < 1) throw new StepError('A monkey needs at least one event.');
  const seed = actor.values.nextSeed('monkey');
  // System keys would change the volume or start a call, and monkey refuses to run where there are none.
  // It would also stop at the crash of any other process on the device.
  const app = appOf(actor.driver);
  const command = [
    'monkey',
    '-p',
    app,
    '-s',
    seed,
    '--pct-syskeys',
    0,
    '--ignore-crashes',
    '--ignore-timeouts',
    '-v',
    events,
  ];
  const output = await actor.untimed(() => shell(actor, command, 60_000 + events * 1000));
  actor.saveFile('monkey.txt', `${command.join(' ')}\n${output}\n`);
  const trouble = new RegExp(
    `^// (CRASH|NOT RESPONDING): ${escapeRegExp(app)}(?![\\w.]).*(\\n// (Short|Long) Msg.*)*`,
    'm',
  ).exec(output.replaceAll('\r', ''));
  if (trouble)
    throw new StepError(
      `The app ${trouble[1] === 'CRASH' ? 'crashed' : 'stopped responding'} under the monkey.\n${trouble[0]}`,
    );
  if (!output.includes('Monkey finished'))
    throw new StepError(
      `The monkey did not finish: ${/^\*\* .*/m.exec(output)?.[0] ?? output.trim().split('\n').at(-1)}`,
    );
}

/** Does `act` this many times, and fails as soon as logcat shows that the app has crashed or hangs. */
function watchedMonkey(actor: Actor, events: number, act: (log: MonkeyLog) => Promise<void>): Promise<void> {
  const { driver } = actor;
  return MonkeyLog.keep(actor, events, async (log) => {
    await readLogcat(driver);
    for (let done = 0; done < events; done++) {
      actor.restartClock();
      await act(log);
      // Reading the screen waits until the app is idle, by which time a crash has been logged.
      await driver.getPageSource();
      const found = troubleIn(await readLogcat(driver), appOf(driver));
      if (found)
        throw log.failure(
          `The app ${found.isCrash ? 'crashed' : 'stopped responding'} under the monkey.\n${found.text}`,
        );
    }
  });
}

async function areaMonkey(
  actor: Actor,
  events: number,
  top: number,
  bottom: number,
  left: number,
  right: number,
): Promise<void> {
  if (!(top >= 0 && top < bottom && bottom <= 100 && left >= 0 && left < right && right <= 100)) {
    throw new StepError('Give each range from its smaller to its larger figure, between 0% and 100%.');
  }
  const { width, height } = await actor.driver.getWindowRect();
  await watchedMonkey(actor, events, async (log) => {
    const within = (size: number, from: number, to: number): number =>
      Math.floor((size * log.chance.number.float({ min: from, max: to })) / 100);
    const tap = ['input', 'tap', within(width, left, right), within(height, top, bottom)];
    log.add(`adb shell ${tap.join(' ')}`);
    const complaint = (await shell(actor, tap)).trim();
    if (complaint) throw log.failure(`The device refused a tap: ${complaint}`);
  });
}

function krakenMonkey(actor: Actor, events: number): Promise<void> {
  const { driver, settings } = actor;
  const usable = `//*[@package=${xpathText(appOf(driver))} and @enabled='true' and (@clickable='true' or ${IS_FIELD})]`;
  const find = (xpath: string): Promise<string[]> => idsAt(driver, xpath);
  return watchedMonkey(actor, events, async (log) => {
    if ((await find(usable)).length === 0) {
      log.add('I go back');
      await driver.back();
      log.add('I bring the app to the foreground');
      await toForeground(actor);
    }
    await retry(settings.waitTimeout, async () => {
      const views = await find(usable);
      if (views.length === 0) throw new NotYet('The app shows no view for the monkey to use');
      const index = log.chance.number.int(views.length - 1);
      const xpath = `(${usable})[${index + 1}]`;
      if ((await find(`${xpath}[${IS_FIELD}]`)).length > 0) {
        const text = log.chance.lorem.words(2);
        await driver.elementClear(views[index] ?? '');
        await driver.elementSendKeys(views[index] ?? '', text);
        log.add(`I fill in "${xpath}" with "${text}"`);
      } else {
        await driver.elementClick(views[index] ?? '');
        log.add(`I click view with xpath "${xpath}"`);
      }
    });
  });
}

export const mobileMonkeySteps: StepTopic = {
  title: 'Android: monkeys',
  platforms: ['mobile'],
  steps: [
    {
      pattern: 'I start a monkey with {int} events',
      about: "Runs adb's monkey on the app, with a seed. Fails on a crash or an ANR.",
      example: 'I start a monkey with 200 events',
      run: adbMonkey,
    },
    {
      pattern: 'I start a monkey with {int} events from height {int}% to {int}% and width {int}% to {int}%',
      about:
        'Taps at random in this part of the screen, measured from the top left. Fails on a crash or an ANR.',
      example: 'I start a monkey with 50 events from height 10% to 90% and width 0% to 100%',
      run: areaMonkey,
    },
    {
      pattern: 'I start kraken monkey with {int} events',
      about: "Taps and types at random, on the app's clickable views and fields. Fails on a crash or an ANR.",
      example: 'I start kraken monkey with 20 events',
      run: krakenMonkey,
    },
  ],
};
