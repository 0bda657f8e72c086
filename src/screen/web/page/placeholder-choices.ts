// While it is in use, some comboboxes empty their input, and show what they still hold as its placeholder.
import { focusedElement, isTag } from './tree.js';

interface Known {
  /** The placeholder from when the field was last at rest. */
  prompt?: string;
  choices: Set<string>;
}

const known = new WeakMap<Element, Known>();

function knownOf(field: Element): Known {
  const found = known.get(field) ?? { choices: new Set() };
  known.set(field, found);
  return found;
}

const isInUse = (field: Element): boolean =>
  field === focusedElement() || field.matches('[aria-expanded=true]');

export function noteChoices(field: Element, texts: string[]): void {
  for (const text of texts.flatMap((each) => each.split(', '))) knownOf(field).choices.add(text);
}

export const isKnownChoice = (field: Element, text: string): boolean =>
  knownOf(field).choices.has(text.trim());

export function noteAtRest(field: Element): void {
  if (!isTag(field, 'input') || isInUse(field)) return;
  knownOf(field).prompt = field.placeholder;
  noteChoices(field, [field.value]);
}

export function choiceInPlaceholder(field: Element): string | undefined {
  if (!isTag(field, 'input') || !field.placeholder || !isInUse(field)) return undefined;
  const { prompt = field.placeholder, choices } = knownOf(field);
  const isChoice =
    field.placeholder !== prompt && field.placeholder.split(', ').every((part) => choices.has(part));
  return isChoice ? field.placeholder : undefined;
}
