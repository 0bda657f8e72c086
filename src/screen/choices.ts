// From the text in a step to the options, radio buttons or checkboxes that it means.
import { plainText } from '../common/text/normalize.js';
import { listOf, quote } from '../common/text/phrases.js';
import type { Matches } from './act.js';
import { NotYet } from './retry.js';
import type { Match } from './screen.js';

const YES = /^(true|yes|on|checked)$/i;
const NO = /^(false|no|off|unchecked|)$/i;
const MOST_LISTED = 20;

export const isChoice = ({ kind }: Match): boolean => kind === 'radio' || kind === 'checkbox';

export function noSuchChoice(name: string, value: string, choices: string[]): NotYet {
  const more = choices.length > MOST_LISTED ? [`${choices.length - MOST_LISTED} more`] : [];
  const listed = listOf([...choices.slice(0, MOST_LISTED).map(quote), ...more]);
  return new NotYet(
    `${name} has no choice ${quote(value)}`,
    choices.length > 0 ? `It has ${listed}.` : 'It shows no choices.',
  );
}

/** A choice's first name, which is its text, beats another's value. */
export function choiceNamed<Choice>(
  choices: Choice[],
  text: string,
  namesOf: (choice: Choice) => string[],
): Choice | undefined {
  return (
    choices.find((choice) => namesOf(choice)[0] === plainText(text)) ??
    choices.find((choice) => namesOf(choice).includes(plainText(text)))
  );
}

/** "a, b" means two choices, unless one is called that. */
export function chosenOf<Choice>(
  choices: Choice[],
  value: string,
  name: string,
  namesOf: (choice: Choice) => string[],
): Choice[] {
  const named = (text: string): Choice | undefined => choiceNamed(choices, text, namesOf);
  return (named(value) ? [value] : value.split(',').filter((part) => part.trim())).map((part) => {
    const choice = named(part);
    if (choice) return choice;
    throw noSuchChoice(
      name,
      part.trim(),
      choices.map((each) => namesOf(each)[0] ?? ''),
    );
  });
}

export function namesOfChoice({ labels = [], attributes }: Match): string[] {
  return [...labels, ...(attributes.value === undefined ? [] : [attributes.value])];
}

/** For each radio button or checkbox, whether this value wants it checked. */
export function wantedStates(choices: Matches, value: string, name: string): boolean[] {
  const isNamed = namesOfChoice(choices[0]).includes(plainText(value));
  if (choices.length === 1 && (YES.test(value) || (NO.test(value) && !isNamed))) return [YES.test(value)];
  if (choices.length === 1 && !isNamed)
    throw new NotYet(
      `${name} has no choice ${quote(value)}`,
      `It is a ${choices[0].kind === 'radio' ? 'radio button' : 'checkbox'}, which takes true or false.`,
    );
  const chosen = chosenOf(choices, value, name, namesOfChoice);
  if (chosen.filter(({ kind }) => kind === 'radio').length > 1)
    throw new NotYet(`${name} takes only one choice`);
  return choices.map((choice) => chosen.includes(choice));
}
