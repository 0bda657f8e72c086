import { aimAt, clickAt, moveTo, press, usePointer } from '../../devices/web/pointer.js';
import { runOn } from '../../devices/web/run-on.js';
import { announceTouch } from '../../devices/web/touches.js';
import { StepError } from '../../errors/step-errors.js';
import { asText, type Json } from '../../text/json.js';
import { didYouMean } from '../../text/nearest.js';
import { quote } from '../../text/phrases.js';
import { NotYet, retry } from '../retry.js';
import { withSynonyms, type Actor, type StepTopic } from '../step.js';
import { aimForClick } from './elements.js';
import type { Snapshot } from './find-in-page.js';
import { elementOf, findAll, findSome, onlyOne, withMatches, withOne } from './find.js';

const MOST_SCROLLS = 100;

export async function clickMatch(
  actor: Actor,
  match: Pick<Snapshot, 'reference'>,
  name: Json,
): Promise<void> {
  const element = await elementOf(actor, match);
  await clickAt(element, await aimForClick(element, asText(name)));
}

const click = (actor: Actor, name: Json): Promise<void> =>
  withOne(actor, name, (match) => clickMatch(actor, match, name));

/** Moves the pointer onto the element, and then does these actions. */
function pointAt(actor: Actor, name: Json, ...actions: object[]): Promise<void> {
  return withOne(actor, name, async (match) => {
    const element = await elementOf(actor, match);
    const aim = await aimForClick(element, asText(name), actions.length === 0);
    await announceTouch(element);
    await usePointer(element, moveTo(element, aim), ...actions);
  });
}

async function drag(actor: Actor, from: Json, to: Json): Promise<void> {
  await withOne(actor, to, () => undefined);
  // Browsers and libraries begin a drag only after the pointer has moved a little.
  const nudge = (by: number): object => ({
    type: 'pointerMove',
    origin: 'pointer',
    x: by,
    y: 0,
    duration: 0,
  });
  await pointAt(actor, from, { type: 'pointerDown', button: 0 }, nudge(6), nudge(-6));
  try {
    await withOne(actor, to, async (match) => {
      const target = await elementOf(actor, match);
      const aim = await aimAt(target, false);
      if (aim.hidden) throw new NotYet(`${quote(asText(to))} is hidden`);
      await usePointer(target, moveTo(target, aim), nudge(1), nudge(-1), { type: 'pause', duration: 50 });
    });
  } finally {
    await actor.driver.performActions([
      { type: 'pointer', id: 'kraken-mouse', actions: [{ type: 'pointerUp', button: 0 }] },
    ]);
  }
}

async function pressKeys({ driver }: Actor, combination: string): Promise<void> {
  const named: Record<string, string> = (await import('@wdio/utils')).UNICODE_CHARACTERS;
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_]/g, '');
  const aliases: Record<string, string> = {
    ctrl: 'control',
    cmd: 'meta',
    esc: 'escape',
    up: 'arrowup',
    down: 'arrowdown',
    left: 'arrowleft',
    right: 'arrowright',
  };
  const keys = combination.split(/(?<=.)\+/).map((name) => {
    const key =
      Array.from(name).length === 1
        ? name
        : Object.entries(named).find(([each]) => plain(each) === (aliases[plain(name)] ?? plain(name)))?.[1];
    if (key === undefined)
      throw new StepError(
        `There is no key ${quote(name)}. ${didYouMean(name, Object.keys(named)) ?? ''}`.trim(),
      );
    return key;
  });
  const actions = [
    ...keys.map((value) => ({ type: 'keyDown', value })),
    ...keys.toReversed().map((value) => ({ type: 'keyUp', value })),
  ];
  await driver.performActions([{ type: 'key', id: 'kraken-keyboard', actions }]);
}

function scrollTo(actor: Actor, name: Json): Promise<void> {
  return withOne(actor, name, async (match) => {
    if (!match.visible) throw new NotYet(`${quote(asText(name))} is hidden`);
    await runOn(await elementOf(actor, match), (element) =>
      element.scrollIntoView({ block: 'end', behavior: 'instant' }),
    );
  });
}

/** Runs in the page. Scrolls everything that can scroll to its end, and gives the height of it all. */
function scrollToEnd(): number {
  const scrollers = [...document.querySelectorAll('*')].filter(
    (element) =>
      element.scrollHeight > element.clientHeight + 1 &&
      (element === document.scrollingElement || /auto|scroll/.test(getComputedStyle(element).overflowY)),
  );
  for (const element of scrollers) element.scrollTo({ top: element.scrollHeight, behavior: 'instant' });
  return scrollers.reduce((sum, { scrollHeight }) => sum + scrollHeight, 0);
}

async function scrollUntil(actor: Actor, name: Json): Promise<void> {
  for (let scrolls = 0, height = -1, isThere = false; !isThere; scrolls++) {
    if (scrolls === MOST_SCROLLS)
      throw new StepError(
        `${quote(asText(name))} did not come, although the page grew ${MOST_SCROLLS} times.`,
      );
    actor.restartClock();
    await retry(actor.settings.waitTimeout, async () => {
      isThere = (await findAll(actor, { name })).some(({ visible }) => visible);
      const before = height;
      if (!isThere && (height = await actor.driver.execute(scrollToEnd)) === before)
        throw new NotYet(`${quote(asText(name))} did not come, and the page has stopped growing`);
    });
  }
  await scrollTo(actor, name);
}

export const actionSteps: StepTopic = {
  title: 'Web: pointer and keys',
  platforms: ['web'],
  steps: [
    ...withSynonyms(
      {
        pattern: 'I click {kraken-string}',
        about: 'Clicks the element, once it is shown, enabled and not covered.',
        run: click,
      },
      'I click the {kraken-string} element',
      'I press {kraken-string}',
    ),
    {
      pattern: 'I click the {kraken-string} element if it is visible',
      about: 'Looks once, and does nothing if it is not.',
      run: async (actor, name: Json) =>
        (await findAll(actor, { name })).some(({ visible }) => visible) && click(actor, name),
    },
    {
      pattern: 'I click the {kraken-string} on the first item of {kraken-string} element',
      about: 'Clicks inside the first match of a list.',
      run: (actor, name: Json, list: Json) =>
        withMatches(actor, { name: list, purpose: 'list' }, async ([first]) =>
          clickMatch(actor, onlyOne(await findSome(actor, { name, within: first }, true), name), name),
        ),
    },
    {
      pattern: 'I double-click {kraken-string}',
      about: 'Clicks twice.',
      run: (actor, name: Json) => pointAt(actor, name, ...press(), ...press()),
    },
    {
      pattern: 'I right-click {kraken-string}',
      about: 'Opens the context menu.',
      run: (actor, name: Json) => pointAt(actor, name, ...press(2)),
    },
    {
      pattern: 'I hover over {kraken-string}',
      about: 'Moves the pointer onto it.',
      run: (actor, name: Json) => pointAt(actor, name),
    },
    ...withSynonyms(
      {
        pattern: 'I drag {kraken-string} onto {kraken-string}',
        about: 'With the pointer, which also works for HTML5 drag and drop.',
        run: drag,
      },
      'I drag {kraken-string} element and drop over {kraken-string} element',
    ),
    {
      pattern: 'I press the {kraken-string} key',
      about: 'Such as `enter`, `arrow down` or `Control+a`.',
      run: (actor, key: Json) => pressKeys(actor, asText(key)),
    },
    ...withSynonyms(
      {
        pattern: 'I scroll to {kraken-string}',
        about: 'Brings the element to the bottom of the view.',
        run: scrollTo,
      },
      'I scroll to the {kraken-string} element',
    ),
    {
      pattern: 'I infinitely scroll to the {kraken-string} element',
      about: 'Scrolls to the end, again and again, until the element has loaded.',
      run: scrollUntil,
    },
  ],
};
