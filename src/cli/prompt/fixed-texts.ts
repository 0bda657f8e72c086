// A check of a fixed text would also pass on what an earlier run has left in the app.
import { escapeRegExp, plainText } from '../../common/text/normalize.js';
import { listOf } from '../../common/text/phrases.js';
import { QUOTED_TEXT } from '../../common/text/quoted.js';
import { isNegative } from '../../plan/negative-checks.js';
import { unescapeQuotes } from '../../steps/parameter-types.js';
import { parseValue, quoteValue, type FakeKind } from '../../values/syntax.js';
import { typedTextOf } from './offers.js';
import { passwordsIn } from './passwords.js';
import type { Script, WrittenStep } from './script.js';

/** The words before the text that a check looks for. */
const BEFORE_CHECKED = /\b(should (not )?(see|contain|be)|I see the text|with value) $/;
const BEFORE_FIELD_NAME = /^I fill in $/;
const ENTERED = /^I (?:fill in .* with|enter(?: text)?) "((?:\\"|[^"])*)"/;
const MATCHER = /^[ter]:/;
const UNREADABLE = /^r:|[[(*]/;
const WORD = /[\p{L}\d]+/gu;

/** A field that has taken an address or a number may take nothing else. */
const KINDS: [RegExp, FakeKind][] = [
  [/^\S+@\S+$/, 'email'],
  [/^\w+:\/\/\S+$/, 'url'],
  [/^[\d\s.,+-]+$/, 'number'],
];

const kindOf = (text: string): FakeKind => KINDS.find(([shape]) => shape.test(text))?.[1] ?? 'string';

/** Finds the text where it is no part of a longer word. */
const asWords = (text: string): RegExp =>
  new RegExp(`(?<![\\p{L}\\d])${escapeRegExp(text)}(?![\\p{L}\\d])`, 'gu');
const timesIn = (longer: string, text: string): number => longer.match(asWords(text))?.length ?? 0;

/** How a step's text stands to a typed one: it is the same, has it inside, or is only like it. */
type Relation = 'same' | 'around' | 'alike';

function resembles(plain: string, typed: string): boolean {
  const sharesWord = typed.match(WORD)?.some((word) => word.length > 3 && timesIn(plain, word) > 0);
  return (
    plain !== '' &&
    (sharesWord === true || plain.includes(typed) || typed.toLowerCase().includes(plain.toLowerCase()))
  );
}

/** With a new value typed, such a negative check might never fail. How a selector or a pattern relies on it cannot be read. */
const mayDeny = (written: string, typed: string): boolean =>
  UNREADABLE.test(written) || resembles(written.replace(MATCHER, ''), typed);

function relationOf(
  step: WrittenStep,
  start: number,
  quoted: string,
  typed: string,
  allTyped: string[],
): Relation | undefined {
  const before = step.text.slice(0, start);
  if (BEFORE_FIELD_NAME.test(before)) return undefined;
  if (quoted === typed) return 'same';
  if (isNegative(step)) return mayDeny(quoted, typed) ? 'alike' : undefined;
  const plain = quoted.replace(MATCHER, '');
  const times = timesIn(plain, typed);
  const others = allTyped.filter((other) => other !== typed && timesIn(plain, other) > 0);
  if (others.some((other) => timesIn(other, typed) > 0 || times === 0)) return undefined;
  if (times > 0) return times === 1 ? 'around' : 'alike';
  return BEFORE_CHECKED.test(before) && resembles(plain, typed) ? 'alike' : undefined;
}

const cellsOf = (row: string): string[] => row.split(/(?<!\\)\|/).slice(1, -1);

function tableReliesOn(step: WrittenStep, typed: string): boolean {
  return (
    timesIn(step.argument.join('\n'), typed) > 0 ||
    (isNegative(step) && step.argument.flatMap(cellsOf).some((cell) => mayDeny(cell.trim(), typed)))
  );
}

/** The fixed texts that a step puts into fields, in any wording, but for passwords. */
function enteredBy(step: WrittenStep): string[] {
  const { text, argument } = step;
  const passwords = [...step.passwords, ...passwordsIn(step, [])];
  const written = /^I fill the .* form with:/.test(text)
    ? argument.flatMap((row) => cellsOf(row).slice(1))
    : (ENTERED.exec(text)?.slice(1).map(unescapeQuotes) ?? []);
  return written
    .map((each) => parseValue(each.trim()))
    .flatMap((value) => ('text' in value ? plainText(value.text) : []))
    .filter((each) => each !== '' && !passwords.includes(each));
}

const typedIn = (steps: WrittenStep[]): string[] => [...new Set(steps.flatMap(enteredBy))];

/** The texts that one step types and another checks, and whether it is clear how a made-up value would stand for each. */
export function fixedTextsIn({ steps }: Script): { text: string; isReplaceable: boolean }[] {
  const allTyped = typedIn(steps);
  return allTyped.flatMap((text) => {
    const [maker, ...repeats] = steps.filter((step) => enteredBy(step).includes(text));
    const uses = steps.flatMap((step, index) =>
      [...step.text.matchAll(QUOTED_TEXT)].flatMap(({ 1: quoted = '', index: start }) => {
        const before = step.text.slice(0, start);
        const relation = relationOf(step, start, unescapeQuotes(quoted), text, allTyped);
        return relation && step !== maker
          ? { relation, index, isCheck: /^the(re)? |\b(should|see) /.test(before) }
          : [];
      }),
    );
    const isInTable = steps.some((step) => step !== maker && tableReliesOn(step, text));
    const made = steps.findIndex((step) => step === maker);
    const isClear = uses.every(({ relation, index }) => relation !== 'alike' && index > made);
    return isInTable || uses.some(({ isCheck }) => isCheck)
      ? {
          text,
          isReplaceable:
            isClear &&
            !isInTable &&
            repeats.length === 0 &&
            maker !== undefined &&
            typedTextOf(maker) === text,
        }
      : [];
  });
}

export function adviceOn(texts: string[]): string[] {
  if (texts.length === 0) return [];
  return [
    `Saved as typed: ${listOf(texts.map(quoteValue))}.`,
    'If the app keeps such a text from one run to the next, its check passes with nothing delivered.',
    "Then clear the app's data before each run, or use a made-up value in each step that relies on it.",
  ];
}

/** Gives what puts a made-up value, new in each run, in the place of each of these texts. */
export function withMadeUpTexts({ steps }: Script, texts: string[]): (step: WrittenStep) => WrittenStep {
  const taken = steps.flatMap(({ text, argument }) => [
    ...[text, ...argument].join(' ').matchAll(/\$[a-z]+_(\d+)/g),
  ]);
  const first = Math.max(0, ...taken.map(([, number]) => Number(number))) + 1;
  const values = texts.map((text, index) => ({ text, id: `${kindOf(text)}_${first + index}` }));
  const allTyped = typedIn(steps);

  function rewritten(step: WrittenStep, written: string, start: number): string {
    const quoted = unescapeQuotes(written.slice(1, -1));
    let result = written;
    for (const { text, id } of values) {
      const relation = relationOf(step, start, quoted, text, allTyped);
      const isTyped = typedTextOf(step) === text && start + written.length === step.text.length;
      if (relation === 'same') return `"${isTyped ? '$' : '$$'}${id}"`;
      if (relation === 'around')
        result = result.replace(asWords(text.replaceAll('"', '\\"')), () => `<$$${id}>`);
    }
    return result;
  }

  return (step) => ({
    ...step,
    text: step.text.replace(QUOTED_TEXT, (written, _inside, start: number) =>
      rewritten(step, written, start),
    ),
  });
}
