import { StepError } from '../errors/step-errors.js';
import { messageOf } from '../errors/thrown.js';
import { asText } from '../text/json.js';
import { listOf, quote } from '../text/phrases.js';
import type { Actor } from './step.js';

/** What a matcher looks at. Only elements have more than a text. */
export interface Subject {
  text: string;
  visible?: boolean;
  enabled?: boolean;
  checked?: boolean;
  attributes?: Record<string, string>;
}

/** Undefined stands for a subject that is not there. */
export type Test = (subject: Subject | undefined) => boolean;

const STATES: Record<string, Test> = {
  Present: (subject) => subject !== undefined,
  Visible: (subject) => subject?.visible === true,
  Clickable: (subject) => subject?.visible === true && subject.enabled === true,
  Enabled: (subject) => subject?.enabled === true,
  Disabled: (subject) => subject?.enabled === false,
  Checked: (subject) => subject?.checked === true,
};

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim().normalize('NFC');
}

export function regularExpression(source: string): RegExp {
  try {
    return new RegExp(source);
  } catch (error) {
    throw new StepError(
      `${messageOf(error)}. Put a backslash before any of ( ) [ ] { } * + ? . that is plain text.`,
    );
  }
}

/** The first group that took part in the match, or else the whole match. */
export function captureIn(text: string, source: string): string | undefined {
  const [whole, ...groups] = regularExpression(source).exec(text) ?? [];
  return groups.length > 0 ? groups.find((group) => group !== undefined) : whole;
}

/** The prefix is read before values are filled in, so that a value can never act as a matcher. */
export async function matcherFor(actor: Actor, written: string): Promise<Test> {
  const [, prefix = '', rest = ''] = /^(\w+):(.*)$/s.exec(written) ?? [];
  const filled = async (text: string): Promise<string> => asText(await actor.resolve(text));
  const onText =
    (test: (text: string) => boolean): Test =>
    (subject) =>
      subject !== undefined && test(oneLine(subject.text));

  const custom = actor.matchers.get(prefix);
  if (custom) {
    const expected = await filled(rest);
    return onText((text) => {
      const answer: unknown = custom(text, expected);
      // Taking anything else for false would pass every step that expects no match.
      if (typeof answer !== 'boolean')
        throw new StepError(
          `The matcher ${quote(prefix)} must return true or false${answer instanceof Promise ? ', not a promise' : ''}.`,
        );
      return answer;
    });
  }
  if (prefix === 't') {
    const part = oneLine(await filled(rest));
    if (part === '') throw new StepError('The text after "t:" is empty, so it would match anything.');
    return onText((text) => text.includes(part));
  }
  if (prefix === 'r') {
    // A property of that name holds the expression, if there is one.
    const pattern = regularExpression(asText(actor.values.properties.get(`regexes.${rest}`) ?? rest));
    return onText((text) => pattern.test(text));
  }
  if (prefix === 'f') {
    const [, not, name = ''] = /^is(Not)?(\w+)$/.exec(rest) ?? [];
    const state = Object.hasOwn(STATES, name) ? STATES[name] : undefined;
    if (!state)
      throw new StepError(
        `${quote(written)} is no state. Use f:is or f:isNot with ${listOf(Object.keys(STATES), 'or')}.`,
      );
    return (subject) => state(subject) !== Boolean(not);
  }
  if (prefix === 'attribute') {
    const [, name = '', inner = ''] = /^([^:]*):?(.*)$/s.exec(rest) ?? [];
    const test = await matcherFor(actor, inner);
    return (subject) =>
      test(subject?.attributes?.[name] === undefined ? undefined : { text: subject.attributes[name] });
  }
  const whole = oneLine(await filled(prefix === 'e' ? rest : written));
  return onText((text) => text === whole);
}

const COMPARISONS: [RegExp, (actual: number, a: number, b: number) => boolean][] = [
  [/^(?:equals?|eql?|exactly)?$/, (actual, a) => actual === a],
  [/^(?:at least|least|gte)$/, (actual, a) => actual >= a],
  [/^(?:at most|most|lte)$/, (actual, a) => actual <= a],
  [/^(?:above|more than|greaterThan|gt)$/, (actual, a) => actual > a],
  [/^(?:below|fewer than|less than|lessThan|lt)$/, (actual, a) => actual < a],
  [/^not equal$/, (actual, a) => actual !== a],
  [/^within$/, (actual, a, b) => actual >= a && actual <= b],
];

/** For "3", "at least 3", "within 2 4" and the like. */
export function countTest(written: string): (actual: number) => boolean {
  const [, words = '', a, b] = /^(\D*?)\s*(\d+)(?:\s+(\d+))?$/.exec(written.trim()) ?? [];
  const compare = COMPARISONS.find(([pattern]) => pattern.test(words))?.[1];
  if (a === undefined || !compare || (words === 'within') !== (b !== undefined)) {
    throw new StepError(
      `${quote(written)} is no amount. Write "equal 3", "at least 3", "at most 3", "above 3", "below 3" or "within 2 4".`,
    );
  }
  return (actual) => compare(actual, Number(a), Number(b));
}
