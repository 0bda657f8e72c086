// A check of a fixed text would also pass on what an earlier run has left in the app.
import { quoteValue } from '../../values/syntax.js';
import { typedTextOf } from './offers.js';
import type { Script, WrittenStep } from './script.js';

/** The texts that one step types, and another checks. */
export function fixedTextsIn({ steps }: Script): string[] {
  const typed = steps.flatMap((step) => typedTextOf(step) ?? []);
  return [...new Set(typed)].filter((each) =>
    steps.some(
      (step) =>
        typedTextOf(step) === undefined &&
        /\bshould (see|contain) /.test(step.text) &&
        step.text.includes(quoteValue(each)),
    ),
  );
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
  return (step) => ({
    ...step,
    text: texts.reduce(
      (written, text, index) =>
        written.replaceAll(
          quoteValue(text),
          () => `"${step === makers[index] ? '$' : '$$'}string_${first + index}"`,
        ),
      step.text,
    ),
  });
}
