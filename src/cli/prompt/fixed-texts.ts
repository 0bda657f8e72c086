// A check of a fixed text would also pass on what an earlier run has left in the app.
import { QUOTED_TEXT } from '../../common/text/quoted.js';
import { unescapeQuotes } from '../../steps/parameter-types.js';
import { quoteValue, type FakeKind } from '../../values/syntax.js';
import { typedTextOf } from './offers.js';
import type { Script, WrittenStep } from './script.js';

const CHECK = /\b(should (see|contain)|I see the text) /;
const FIELD_NAME = /^I fill in .* with (?=")/;

/** A field that has taken an address or a number may take nothing else. */
const KINDS: [RegExp, FakeKind][] = [
  [/^\S+@\S+$/, 'email'],
  [/^\w+:\/\/\S+$/, 'url'],
  [/^[\d\s.,+-]+$/, 'number'],
];

const kindOf = (text: string): FakeKind => KINDS.find(([shape]) => shape.test(text))?.[1] ?? 'string';

/** What a check looks for: the text after "contain", or else its first. */
function checkedBy({ text }: WrittenStep): { written: string; text: string; index: number } | undefined {
  const start = CHECK.exec(text)?.index;
  const found = [...text.matchAll(QUOTED_TEXT)].find(({ index }) => start !== undefined && index > start);
  return found?.[1] ? { written: found[0], text: unescapeQuotes(found[1]), index: found.index } : undefined;
}

const overlap = (one: string, other: string): boolean => one.includes(other) || other.includes(one);

/** The texts that one step types and another checks, whole or in part. */
export function fixedTextsIn({ steps }: Script): string[] {
  const checked = steps.flatMap((step) => checkedBy(step)?.text ?? []);
  const typed = new Set(steps.flatMap((step) => typedTextOf(step) ?? []));
  return [...typed].filter((text) => checked.some((each) => overlap(text, each)));
}

export function adviceOn(text: string): string {
  const id = `${kindOf(text)}_1`;
  return `If the app keeps ${quoteValue(text)} from one run to the next, its check proves nothing. Then type "$${id}", and check "$$${id}".`;
}

/** Gives what puts a made-up value, new in each run, in the place of each of these texts. */
export function withMadeUpTexts({ steps }: Script, texts: string[]): (step: WrittenStep) => WrittenStep {
  const taken = steps.flatMap(({ text, argument }) => [
    ...[text, ...argument].join(' ').matchAll(/\$[a-z]+_(\d+)/g),
  ]);
  const first = Math.max(0, ...taken.map(([, number]) => Number(number))) + 1;
  const values = texts.map((text, index) => ({
    text,
    id: `${kindOf(text)}_${first + index}`,
    maker: steps.find((step) => typedTextOf(step) === text),
  }));
  const typed = steps.flatMap((step) => typedTextOf(step) ?? []);

  /** A check of a part of a text becomes one of the whole value. In a longer text the value takes its place. */
  function withPartsReplaced(step: WrittenStep): string {
    const checked = checkedBy(step);
    if (!checked || typed.includes(checked.text)) return step.text;
    const longestFirst = values.toSorted((a, b) => b.text.length - a.text.length);
    const value = longestFirst.find(({ text }) => overlap(text, checked.text));
    if (!value) return step.text;
    const written = value.text.includes(checked.text)
      ? `"$$${value.id}"`
      : checked.written.replaceAll(value.text.replaceAll('"', '\\"'), () => `<$$${value.id}>`);
    return (
      step.text.slice(0, checked.index) + written + step.text.slice(checked.index + checked.written.length)
    );
  }

  return (step) => {
    const field = FIELD_NAME.exec(step.text)?.[0] ?? '';
    const rest = values.reduce(
      (written, { text, id, maker }) =>
        written.replaceAll(quoteValue(text), () => `"${step === maker ? '$' : '$$'}${id}"`),
      withPartsReplaced(step).slice(field.length),
    );
    return { ...step, text: field + rest };
  };
}
