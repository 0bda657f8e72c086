import { StepError } from '../../common/errors/step-errors.js';
import { asText, type Json } from '../../common/text/json.js';
import { listOf, quote } from '../../common/text/phrases.js';
import { findSome } from '../../screen/act.js';
import { requireEvidence, withUndrawnRows } from '../../screen/check.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { hiddenMatch, IN_UNDRAWN_ROW } from '../../screen/misses.js';
import { NotYet } from '../../screen/retry.js';
import type { Match, Query } from '../../screen/screen.js';
import { matcherFor, type Test } from '../matchers.js';
import { withSynonyms, type Actor, type BuiltInStep, type StepTopic } from '../step.js';
import {
  expectOne,
  expectShown,
  expectThat,
  inDraft,
  requireNoAffix,
  requireUncovered,
  subjectOf,
  type Weakness,
} from './expect.js';
import { requireNoneUnderTitle } from './titles.js';

type Expectation = (actor: Actor, target: Target) => Promise<void>;

const MOST_TEXTS_SHOWN = 5;

const none =
  (fits: (match: Match) => boolean, what: string, query: Partial<Query> = {}): Expectation =>
  (actor, target) =>
    expectThat(
      actor,
      withUndrawnRows(async ({ scrollsThrough }) => {
        const search = await actor.screen.find({
          ...target,
          purpose: 'see',
          ...query,
          isNegative: true,
          scrollsThrough,
        });
        const fitting = search.matches.find(fits);
        if (fitting)
          throw new NotYet(
            `${describeTarget(target)} is still ${what}${fitting.cover ? `, under ${fitting.cover}` : scrollsThrough ? IN_UNDRAWN_ROW : ''}`,
          );
        const [first] = query.reads ? search.matches : [];
        if (first) {
          const isUnwanted = (text: string): boolean => fits({ ...first, text, spellings: [text] });
          if (!fits({ ...first, text: '', spellings: [] })) requireNoAffix(target, first, isUnwanted);
          await requireNoneUnderTitle(actor.screen, target, first, isUnwanted, { scrollsThrough });
        }
        if (search.nearMiss)
          throw new NotYet(
            `${describeTarget(target)} names no whole text, and ${quote(search.nearMiss)} is on the screen`,
            `If that is another thing, ${/^[a-z]+=/.test(target.locator.value) ? 'use a selector' : `write ${quote(`text=${target.locator.value}`)}`}. For a part of a text, use: I should not see`,
          );
        requireEvidence(search);
        return search.hasVirtualList;
      }),
    );

function judgeShown(target: Target, first: Match, all: Match[]): Weakness | undefined {
  requireUncovered(target, all.find(({ cover }) => !cover) ?? first);
  return all.every(({ draft }) => draft) ? inDraft(first.draft) : undefined;
}

export const visible: Expectation = (actor, target) =>
  expectShown(actor, describeTarget(target), async (explains) => {
    const matches = await findSome(actor.screen, { ...target, purpose: 'see', explains });
    const shown = matches.filter(({ hidden }) => !hidden);
    if (!shown[0]) throw hiddenMatch(target, matches[0]);
    return judgeShown(target, shown[0], shown);
  });

const present: Expectation = (actor, target) =>
  expectThat(
    actor,
    async (explains) => void (await findSome(actor.screen, { ...target, purpose: 'see', explains })),
  );
const notVisible = none(({ hidden }) => !hidden, 'visible');
const notPresent = none(() => true, 'there');
const enabled: Expectation = (actor, target) =>
  expectOne(actor, target, (match) => !match.enabled && 'is disabled');

const CONDITIONS: Record<string, Expectation> = {
  visibilityOf: visible,
  invisibilityOf: notVisible,
  presenceOf: present,
  stalenessOf: notPresent,
  elementToBeClickable: (actor, target) =>
    expectOne(actor, target, (match) => (match.enabled ? match.blocked : 'is disabled'), { aims: true }),
  elementToBeSelected: (actor, target) =>
    expectOne(actor, target, ({ checked }) => checked !== true && 'is not selected'),
};

const queryFor = ({ aims }: Test): Omit<Query, keyof Target> => ({ purpose: 'value', reads: true, aims });

async function expectValue(actor: Actor, target: Target, matcher: string): Promise<void> {
  const test = await matcherFor(actor, matcher);
  await expectShown(actor, describeTarget(target), async (explains) => {
    const matches = await findSome(actor.screen, { ...target, ...queryFor(test), explains });
    const fitting = matches.filter((match) => test(subjectOf(match)));
    const [first] = fitting;
    if (first) return test.asksPresence ? undefined : judgeShown(target, first, fitting);
    const texts = matches.filter(({ usable }) => usable).map(({ text }) => quote(text));
    if (texts.length === 0 && !test.asksPresence) throw hiddenMatch(target, matches[0]);
    throw new NotYet(
      `${describeTarget(target)} is not ${quote(matcher)}`,
      texts.length > 0 ? `It shows ${listOf(texts.slice(0, MOST_TEXTS_SHOWN))}.` : undefined,
    );
  });
}

const state = (words: string, about: string, run: Expectation): BuiltInStep => ({
  pattern: `the {element} element is ${words}`,
  about,
  example: `the "Send" element is ${words}`,
  isCheck: true,
  run,
});

export const stateSteps: StepTopic = {
  title: 'Screen: elements',
  platforms: ['web', 'mobile'],
  steps: [
    state('visible', 'Waits until a match is shown.', visible),
    ...withSynonyms(
      state('not visible', 'Waits until every match is hidden or gone.', notVisible),
      'I wait for the {element} element to disappear',
    ),
    state('present', 'Waits until the element is in the page, shown or not.', present),
    state('not present', 'Waits until the element is not in the page at all.', notPresent),
    state('enabled', 'Waits until the element is shown and enabled.', enabled),
    state('disabled', 'Waits until the element is shown and disabled.', (actor, target) =>
      expectOne(actor, target, (match) => match.enabled && 'is enabled'),
    ),
    {
      pattern: 'I wait for {kraken-string} of the {element} element',
      about: `Waits for a condition by its Selenium name: ${listOf(
        Object.keys(CONDITIONS).map((name) => `\`${name}\``),
        'or',
      )}.`,
      example: 'I wait for "elementToBeClickable" of the "Join" element',
      isCheck: true,
      run(actor, condition: Json, target: Target) {
        const expectation = Object.hasOwn(CONDITIONS, asText(condition))
          ? CONDITIONS[asText(condition)]
          : undefined;
        if (!expectation)
          throw new StepError(
            `There is no condition ${quote(asText(condition))}. Use ${listOf(Object.keys(CONDITIONS), 'or')}.`,
          );
        return expectation(actor, target);
      },
    },
    {
      pattern: 'there is element {element} with value {string}',
      about: 'Waits until an element of this name fits the [matcher](web.md#matchers).',
      example: 'there is element ".price" with value "t:12.50"',
      isCheck: true,
      run: expectValue,
    },
    {
      pattern: 'there is no element {element} with value {string}',
      about: 'Waits until no element of this name fits the matcher.',
      example: 'there is no element ".message" with value "t:secret"',
      isCheck: true,
      async run(actor, target: Target, matcher: string) {
        const test = await matcherFor(actor, matcher);
        await none((match) => test(subjectOf(match)), quote(matcher), queryFor(test))(actor, target);
      },
    },
  ],
};
