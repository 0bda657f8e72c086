// A check of a fixed text would also pass on what an earlier run has left in the app.
import { QUOTED_TEXT } from '../../common/text/quoted.js';
import { unescapeQuotes } from '../../steps/parameter-types.js';
import { quoteValue } from '../../values/syntax.js';
import { typedTextOf } from './offers.js';
import type { Script, WrittenStep } from './script.js';

const CHECK = /\b(should (see|contain)|I see the text) /;
/** A field that has taken an address or a number may take nothing else. */
const PLAIN_WORDS = /^(?!.*(@|:\/\/)).*\p{L}{2}/u;
const FIELD_NAME = /^I fill in .* with (?=")/;

/** The texts that one step types and another checks, whole or in part, and whether a made-up one could stand for each. */
export function fixedTextsIn({ steps }: Script): { text: string; isReplaceable: boolean }[] {
  const checked = steps
    .filter(({ text }) => CHECK.test(text))
    .flatMap(({ text }) => Array.from(text.matchAll(QUOTED_TEXT), ([, each = '']) => unescapeQuotes(each)))
    .filter(Boolean);
  return [...new Set(steps.flatMap((step) => typedTextOf(step) ?? []))].flatMap((text) => {
    const related = checked.filter((each) => text.includes(each) || each.includes(text));
    return related.length > 0
      ? { text, isReplaceable: PLAIN_WORDS.test(text) && related.every((each) => each === text) }
      : [];
  });
}

export const adviceOn = (text: string): string =>
  `If the app keeps ${quoteValue(text)} from one run to the next, its check proves nothing. Then type "$string_1", and check "$$string_1".`;

/** Gives what puts a made-up text, new in each run, in the place of each of these. */
export function withMadeUpTexts({ steps }: Script, texts: string[]): (step: WrittenStep) => WrittenStep {
  const taken = steps.flatMap(({ text, argument }) => [
    ...[text, ...argument].join(' ').matchAll(/\$string_(\d+)/g),
  ]);
  const first = Math.max(0, ...taken.map(([, number]) => Number(number))) + 1;
  const makers = texts.map((text) => steps.find((step) => typedTextOf(step) === text));
  return (step) => {
    const field = FIELD_NAME.exec(step.text)?.[0] ?? '';
    const rest = texts.reduce(
      (written, text, index) =>
        written.replaceAll(
          quoteValue(text),
          () => `"${step === makers[index] ? '$' : '$$'}string_${first + index}"`,
        ),
      step.text.slice(field.length),
    );
    return { ...step, text: field + rest };
  };
}
