import { StepError } from '../../common/errors/step-errors.js';
import { asText, type Json } from '../../common/text/json.js';
import { byLikeness } from '../../common/text/nearest.js';
import { hasText, plainText } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import { wordAround } from '../../common/text/whole-words.js';
import { requireEvidence, withUndrawnRows, type LookForAll } from '../../screen/check.js';
import { describeScopes, describeTarget, type Target } from '../../screen/locator.js';
import { IN_UNDRAWN_ROW, requireScope } from '../../screen/misses.js';
import { NotYet } from '../../screen/retry.js';
import type { Reading } from '../../screen/screen.js';
import type { ScopedText } from '../clauses.js';
import { captureIn } from '../matchers.js';
import { withSynonyms, type Actor, type StepTopic } from '../step.js';
import {
  expectOne,
  expectShown,
  expectThat,
  inDraft,
  readOne,
  requireNoAffix,
  type Weakness,
} from './expect.js';
import { isOnlyTitle, requireNoneUnderTitle } from './titles.js';

const LINES_SHOWN = 3;
const LONGEST_LINE_SHOWN = 200;
const LONGEST_TEXT_SHOWN = 500;

function wantedText(text: string): string {
  const wanted = plainText(text);
  if (wanted === '') throw new StepError('The text to look for is empty, so this step would check nothing.');
  return wanted;
}

/** What lies over the text, wherever the screen has it. */
const coverOver = ({ covered }: Reading, wanted: string): string | undefined =>
  covered && !hasText(covered.spellings, wanted) ? covered.by : undefined;

function whatIsThere(reading: Reading, wanted: string, isScoped: boolean): string | undefined {
  const {
    spellings: [shown = ''],
    field,
    doubt,
    hasVirtualList,
  } = reading;
  if (field) return `It is typed in ${field}. Check that with: the "…" field is filled with "…"`;
  const lines = shown
    .split('\n')
    .map(plainText)
    .filter((line) => line !== '' && line.length <= LONGEST_LINE_SHOWN);
  const closest = byLikeness(wanted, lines)
    .slice(0, LINES_SHOWN)
    .map((line) => quote(line.text));
  if (doubt) return `${doubt}.`;
  if (shown.trim() === '') return `${isScoped ? 'That part' : 'The screen'} shows no text.`;
  const notes = [
    closest.length > 0 && `The nearest texts there: ${closest.join(', ')}`,
    hasVirtualList &&
      'A list draws only the rows in view. To bring one there, use: I infinitely scroll to the "…" element',
  ];
  return notes.filter(Boolean).join('\n') || undefined;
}

/** The screen has the text only in a longer word. */
function onlyInWord({ spellings }: Reading, wanted: string): Weakness | undefined {
  const having = spellings.map(plainText).filter((text) => text.includes(wanted));
  const [word, ...others] = having.map((text) => wordAround(text, wanted));
  if (word === undefined || !others.every(Boolean)) return undefined;
  return {
    place: `inside ${quote(word)}`,
    fix: `For a whole text, use: the ${quote(wanted)} element is visible\nFor a part of a word, use: the "…" element should contain "…"`,
  };
}

function expectText(actor: Actor, { text, scopes }: ScopedText): Promise<void> {
  const wanted = wantedText(text);
  return expectShown(actor, quote(text), async (explains) => {
    const reading = await actor.screen.read(scopes, wanted);
    requireScope(reading);
    if (!hasText(reading.spellings, wanted))
      throw new NotYet(
        `${quote(text)} is not${describeScopes(scopes) || ' on the screen'}`,
        explains ? whatIsThere(reading, wanted, scopes.length > 0) : undefined,
      );
    const cover = coverOver(reading, wanted);
    if (cover) throw new NotYet(`${quote(text)} is covered by ${cover}`);
    return onlyInWord(reading, wanted) ?? inDraft(reading.draft);
  });
}

function expectNoText(actor: Actor, { text, scopes }: ScopedText): Promise<void> {
  const unwanted = wantedText(text);
  return expectThat(
    actor,
    withUndrawnRows(async ({ scrollsThrough }) => {
      const reading = await actor.screen.read(scopes, unwanted, { scrollsThrough });
      const cover = coverOver(reading, unwanted);
      if (hasText(reading.spellings, unwanted))
        throw new NotYet(
          `${quote(text)} is still${describeScopes(scopes) || ' on the screen'}${cover ? `, under ${cover}` : scrollsThrough ? IN_UNDRAWN_ROW : ''}`,
        );
      requireEvidence(reading);
      return reading.hasVirtualList;
    }),
  );
}

const showing = (text: string): string =>
  text === ''
    ? 'shows no text'
    : text.length > LONGEST_TEXT_SHOWN
      ? `shows a text of ${text.length} characters`
      : `shows ${quote(text)}`;

function expectContent(actor: Actor, target: Target, text: Json): Promise<void> {
  const part = wantedText(asText(text));
  return expectOne(actor, target, (match) => {
    if (hasText(match.spellings, part)) return undefined;
    if (hasText(match.listed ?? [], part))
      return `lists ${quote(asText(text))}, but it is not chosen. To check the list, use: I should see "…" in the "…"`;
    const advice =
      (match.isText ?? 'alt' in match.attributes) && isOnlyTitle(target, match)
        ? `. For the part under a title, use: I should see "…" in the ${quote(match.text || target.locator.value)}`
        : '';
    return `${showing(match.text)}, which does not contain ${quote(asText(text))}${advice}`;
  });
}

function expectNoContent(actor: Actor, target: Target, text: Json): Promise<void> {
  const [name, part] = [describeTarget(target), wantedText(asText(text))];
  const look: LookForAll = async (options) => {
    const match = await readOne(actor, target, options);
    if (hasText(match.spellings, part))
      throw new NotYet(
        options.scrollsThrough
          ? `${name} contains ${quote(asText(text))}${IN_UNDRAWN_ROW}`
          : `${name} ${showing(match.text)}, ${hasText([match.text], part) ? 'which contains' : 'and holds'} ${quote(asText(text))}`,
      );
    if (hasText(match.errors ?? [], part))
      throw new NotYet(
        `${name} shows an error with ${quote(asText(text))}`,
        'To check only its value, use: the "…" field is filled with "…"',
      );
    if (hasText(match.listed ?? [], part))
      throw new NotYet(
        `${name} lists ${quote(asText(text))}, though it is not chosen`,
        'To check only what is chosen, use: the "…" field is filled with "…"',
      );
    if (match.isAbridged)
      throw new NotYet(`${name} ${showing(match.text)}, which leaves some of its choices out`);
    const isUnwanted = (each: string): boolean => each.includes(part);
    requireNoAffix(target, match, isUnwanted);
    return (
      (await requireNoneUnderTitle(actor.screen, target, match, isUnwanted, options)) || match.isOfVirtualList
    );
  };
  return expectThat(actor, withUndrawnRows(look));
}

async function storeText(
  actor: Actor,
  target: Target,
  variable: string,
  pattern = '^[\\s\\S]+$',
): Promise<void> {
  let captured: string | undefined;
  await expectOne(
    actor,
    target,
    ({ text }) =>
      (captured = captureIn(text, pattern)) === undefined &&
      (text === '' ? 'has no text' : `${showing(text)}, which /${pattern}/ does not match`),
  );
  actor.values.store(variable, captured ?? '');
}

export const textSteps: StepTopic = {
  title: 'Screen: texts',
  platforms: ['web', 'mobile'],
  steps: [
    ...withSynonyms(
      {
        pattern: 'I should see {text}',
        about: 'Waits until this text is [shown](web.md#what-shown-means), also as a part of a longer one.',
        example: 'I should see "Welcome back"',
        isCheck: true,
        run: expectText,
      },
      'I should see text {text}',
      'I see the text {text}',
    ),
    {
      pattern: 'I should not see {text}',
      about: 'Waits until this text is not shown. See [negative checks](web.md#negative-checks).',
      example: 'I should not see "Loading"',
      isCheck: true,
      run: expectNoText,
    },
    {
      pattern: 'the {element} element should contain {kraken-string}',
      about: "Waits until this is a part of the element's text, or of a field's value.",
      example: 'the "#status" element should contain "online"',
      isCheck: true,
      run: expectContent,
    },
    {
      pattern: 'the {element} element should not contain {kraken-string}',
      about: 'Waits until the element is shown without this text.',
      example: 'the "#status" element should not contain "typing"',
      isCheck: true,
      run: expectNoContent,
    },
    ...withSynonyms(
      {
        pattern: 'I store the {element} element text as {string} variable',
        about: 'Waits until the element has a text, and stores it for every user as `"$$name"`.',
        example: 'I store the "#room-code" element text as "room" variable',
        isCheck: true,
        keepsScreen: true,
        run: (actor, target: Target, variable: string) => storeText(actor, target, variable),
      },
      'I update the {element} element text as {string} variable',
    ),
    {
      pattern: 'I store the {element} element text matched by {kraken-string} as {string} variable',
      about: "Stores a regular expression's first group, or else its match, from the element's text.",
      example: 'I store the "#invite" element text matched by "code (\\d+)" as "code" variable',
      isCheck: true,
      keepsScreen: true,
      run: (actor, target: Target, pattern: Json, variable: string) =>
        storeText(actor, target, variable, asText(pattern)),
    },
  ],
};
