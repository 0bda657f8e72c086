import { StepError } from '../common/errors/step-errors.js';
import { messageOf } from '../common/errors/thrown.js';
import { asText } from '../common/text/json.js';
import { escapeRegExp, oneLine, plainText } from '../common/text/normalize.js';
import { listOf, quote } from '../common/text/phrases.js';
import { parseValue } from '../values/syntax.js';
import type { Actor } from './step.js';
import { mapInOrder } from './tables.js';

/** What a matcher looks at. */
export interface Subject {
  text: string;
  /** Other ways in which the text can be written. */
  spellings?: string[];
  element?: {
    visible: boolean;
    /** A person could make out its text and its state. */
    isReadable: boolean;
    enabled: boolean;
    /** Something keeps clicks from it. */
    isBlocked: boolean;
    checked: boolean | 'mixed' | undefined;
    attributes: Record<string, string>;
  };
}

export interface Test {
  /** Undefined stands for a subject that is not there. */
  (subject: Subject | undefined): boolean;
  /** It asks whether an element is there, or for an attribute, and so needs nothing to be shown. */
  asksPresence?: boolean;
  /** It asks whether a click would arrive, which the screen works out only on request. */
  aims?: boolean;
}

type Element = NonNullable<Subject['element']>;

/** Undefined where the question has no answer, so that neither `f:is…` nor `f:isNot…` fits. */
const STATES: Record<string, (element: Element | undefined) => boolean | undefined> = {
  Visible: (element) => element?.visible === true,
  Clickable: (element) => element?.visible === true && element.enabled && !element.isBlocked,
  Enabled: (element) => (element?.isReadable ? element.enabled : undefined),
  Disabled: (element) => (element?.isReadable ? !element.enabled : undefined),
  Checked: (element) => (element?.isReadable && element.checked !== 'mixed' ? element.checked : undefined),
};

function stateTest(written: string): Test {
  const [, not, name = ''] = /^f:is(Not)?(\w+)$/.exec(written) ?? [];
  const state = Object.hasOwn(STATES, name) ? STATES[name] : undefined;
  if (!state && name !== 'Present')
    throw new StepError(
      `${quote(written)} is no state. Use f:is or f:isNot with ${listOf(['Present', ...Object.keys(STATES)], 'or')}.`,
    );
  const test: Test = (subject) => {
    if (state && subject && !subject.element)
      throw new StepError(`${quote(written)} is for elements, and this is the value ${quote(subject.text)}.`);
    return (state ? state(subject?.element) : subject !== undefined) === !not;
  };
  return Object.assign(test, {
    asksPresence: name === 'Present' || (name === 'Visible' && Boolean(not)),
    aims: name === 'Clickable',
  });
}

/** Values go in as plain text. A property under `regexes` holds a whole expression. */
async function filledExpression(actor: Actor, source: string): Promise<string> {
  const { properties } = actor.values;
  const named = properties.get(`regexes.${source}`);
  if (named !== undefined) return asText(named);
  const literal = async (text: string): Promise<string> => escapeRegExp(asText(await actor.resolve(text)));
  if (/^(\$|[vdg]:)/.test(source) && parseValue(source).type !== 'template') return literal(source);
  // `(?<name>` and `\k<name>` belong to the expression.
  const parts = source.split(/(?<!\(\?|\\k?)(<[^<>]+>)/);
  const isValue = (part: string, index: number): boolean =>
    index % 2 === 1 && (part.startsWith('<$$') || properties.get(part.slice(1, -1)) !== undefined);
  return (
    await mapInOrder([...parts.entries()], async ([index, part]) =>
      isValue(part, index) ? literal(part) : part,
    )
  ).join('');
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
    (test: (text: string, asShown: boolean) => boolean): Test =>
    (subject) =>
      subject !== undefined &&
      subject.element?.isReadable !== false &&
      [subject.text, ...(subject.spellings ?? [])].some((text) =>
        subject.element ? test(plainText(text), true) : test(oneLine(text), false),
      );

  const custom = actor.matchers.get(prefix);
  if (custom) {
    const expected = await filled(rest);
    return onText((text) => {
      const answer: unknown = custom(text, expected);
      // A matcher must return a boolean. Treating anything else as false would pass every step that expects no match.
      if (typeof answer !== 'boolean')
        throw new StepError(
          `The matcher ${quote(prefix)} must return true or false${answer instanceof Promise ? ', not a promise' : ''}.`,
        );
      return answer;
    });
  }
  if (prefix === 't') {
    const part = oneLine(await filled(rest));
    if (plainText(part) === '')
      throw new StepError('The text after "t:" is empty, so it would match anything.');
    return onText((text, asShown) => text.includes(asShown ? plainText(part) : part));
  }
  if (prefix === 'r') {
    const pattern = regularExpression(await filledExpression(actor, rest));
    return onText((text) => pattern.test(text));
  }
  if (prefix === 'f') return stateTest(written);
  if (prefix === 'attribute') {
    const [, name = '', inner = ''] = /^([^:]*):?(.*)$/s.exec(rest) ?? [];
    const test = await matcherFor(actor, inner);
    const onAttribute: Test = (subject) => {
      const text = subject?.element?.attributes[name];
      return subject !== undefined && test(text === undefined ? undefined : { text });
    };
    return Object.assign(onAttribute, { asksPresence: true });
  }
  const whole = oneLine(await filled(prefix === 'e' ? rest : written));
  return onText((text, asShown) => text === (asShown ? plainText(whole) : whole));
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
