import { runOn } from '../../devices/web/run-on.js';
import { announceTouch } from '../../devices/web/touches.js';
import { StepError } from '../../errors/step-errors.js';
import { listOf, quote } from '../../text/phrases.js';
import { oneLine } from '../matchers.js';
import { projectFile } from '../project-file.js';
import { NotYet } from '../retry.js';
import type { Actor } from '../step.js';
import { clickMatch } from './actions.js';
import type { Snapshot } from './find-in-page.js';
import { elementOf, findAll, onlyOne } from './find.js';

type Matches = [Snapshot, ...Snapshot[]];

const BACKSPACE = '\uE003';
const YES = /^(true|yes|on|checked)$/i;
const NO = /^(false|no|off|unchecked|)$/i;

const isChoice = ({ kind }: Snapshot): boolean => kind === 'radio' || kind === 'checkbox';
const isNamed = (choice: Snapshot, value: string): boolean =>
  [choice.label, choice.text, choice.attributes.value].includes(oneLine(value));

/** "a, b" means two choices, unless one is called that. */
function chosenOf(choices: Snapshot[], value: string, name: string): Snapshot[] {
  const parts = choices.some((choice) => isNamed(choice, value))
    ? [value]
    : value.split(',').filter((part) => part.trim());
  return parts.map((part) => {
    const choice = choices.find((each) => isNamed(each, part));
    if (choice) return choice;
    throw new NotYet(
      `${quote(name)} has no choice ${quote(part.trim())}`,
      `It has ${listOf(choices.map(({ label, text }) => quote(label || text)))}.`,
    );
  });
}

/** For each radio button or checkbox, whether this value wants it checked. */
function wantedStates(choices: Matches, value: string, name: string): boolean[] {
  if (choices.length === 1 && !isNamed(choices[0], value) && (YES.test(value) || NO.test(value)))
    return [YES.test(value)];
  if (choices.length === 1 && YES.test(value)) return [true];
  const chosen = chosenOf(choices, value, name);
  return choices.map((choice) => chosen.includes(choice));
}

export async function setChecked(
  actor: Actor,
  choice: Snapshot,
  wanted: boolean,
  name: string,
): Promise<void> {
  if (!isChoice(choice)) throw new NotYet(`${quote(name)} is not a checkbox or radio button`);
  if (choice.checked === wanted) return;
  if (!choice.enabled) throw new NotYet(`${quote(name)} is disabled`);
  if (choice.kind === 'radio' && !wanted)
    throw new StepError(`${quote(name)} is a radio button. Check another to uncheck it.`);
  const element = await elementOf(actor, choice);
  const isTiny = await runOn(
    element,
    (input) => input.offsetWidth < 4 || input.getBoundingClientRect().right < 0,
  );
  const label = isTiny ? await runOn(element, (input) => (input as HTMLInputElement).labels?.[0]) : undefined;
  await clickMatch(actor, label ? { reference: label as never } : choice, name);
}

async function select(actor: Actor, field: Snapshot, value: string, name: string): Promise<void> {
  const options = await findAll(actor, { name: 'option', purpose: 'list', within: field });
  const chosen = chosenOf(options, value, name);
  if (chosen.length === 0 && !('multiple' in field.attributes))
    throw new NotYet(`${quote(name)} has no empty choice`);
  for (const option of options) {
    if (option.checked !== chosen.includes(option) && (!option.checked || 'multiple' in field.attributes))
      await clickMatch(actor, option, option.text);
  }
}

/** Runs in the page. A date, colour or range has no keys that work in every locale, so it is set as its picker would. */
function pick(element: HTMLElement, value: string): string {
  element.focus();
  // React ignores a value that was set through the element's own property.
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')?.set?.call(element, value);
  for (const type of ['input', 'change'])
    element.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
  return (element as HTMLInputElement).value;
}

function selectContents(element: HTMLElement): void {
  element.focus();
  if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) element.select();
  else getSelection()?.selectAllChildren(element);
}

/** Gives a field of any type, or a group of choices, this value. */
export async function setField(actor: Actor, matches: Matches, value: string, name: string): Promise<void> {
  if (matches.every(isChoice)) {
    const states = wantedStates(matches, value, name);
    for (const [index, choice] of matches.entries())
      if (states[index] || choice.kind === 'checkbox')
        await setChecked(actor, choice, states[index] === true, name);
    return;
  }
  const field = onlyOne(matches, name);
  if (!field.enabled || field.readOnly)
    throw new NotYet(`${quote(name)} is ${field.enabled ? 'read-only' : 'disabled'}`);
  const element = await elementOf(actor, field);
  if (field.kind === 'file') {
    await element.elementSendKeys(
      element.elementId,
      value
        .split(/\s*\n\s*/)
        .map((file) => projectFile(actor, file))
        .join('\n'),
    );
    return;
  }
  if (!field.visible) throw new NotYet(`${quote(name)} is hidden`);
  if (field.kind === 'select') return select(actor, field, value, name);
  await announceTouch(element);
  if (field.kind === 'picker') {
    const taken = await runOn(element, pick, value);
    if (taken.toLowerCase() !== value.toLowerCase())
      throw new StepError(
        `${quote(name)} does not take ${quote(value)}. Write it as HTML does, such as 2026-12-31, 23:59 or #ff0000.`,
      );
    return;
  }
  // Typing over a selection gives the page the same events as a person would.
  await runOn(element, selectContents);
  const keys = value === '' ? BACKSPACE : value;
  if (field.kind === 'text') return element.elementSendKeys(element.elementId, keys);
  const actions = Array.from(keys.replaceAll('\n', '\uE007')).flatMap((key) => [
    { type: 'keyDown', value: key },
    { type: 'keyUp', value: key },
  ]);
  await element.performActions([{ type: 'key', id: 'kraken-keyboard', actions }]);
}

/** Throws NotYet unless the field has this value. */
export async function expectField(
  actor: Actor,
  matches: Matches,
  value: string,
  name: string,
): Promise<void> {
  let actual: string | undefined;
  if (matches.every(isChoice)) {
    const states = wantedStates(matches, value, name);
    if (matches.some(({ checked }, index) => checked !== states[index]))
      actual = matches
        .filter(({ checked }) => checked)
        .map(({ label, text }) => label || text)
        .join(', ');
  } else {
    const field = onlyOne(matches, name);
    const chosen =
      field.kind === 'select'
        ? (await findAll(actor, { name: 'option:checked', purpose: 'list', within: field })).map(
            ({ attributes }) => attributes.value,
          )
        : [];
    if (oneLine(field.text) !== oneLine(value) && !(chosen.length > 0 && chosen.join(', ') === value))
      actual = field.text;
  }
  if (actual !== undefined) throw new NotYet(`${quote(name)} holds ${quote(actual)}, not ${quote(value)}`);
}
