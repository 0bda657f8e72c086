// Fields that a person sets through a window of the browser's own, which no driver can reach. They get the same events.
import { elementOf } from './handles.js';
import { nextTask } from './time.js';
import { focusedElement } from './tree.js';

export function announceChange(field: Element): void {
  field.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  field.dispatchEvent(new Event('change', { bubbles: true }));
}

const hasNumber = (range: HTMLInputElement, value: string): boolean =>
  value.trim() !== '' && Number(range.value) === Number(value);

function setInputValue(field: HTMLInputElement, value: string): void {
  field.focus({ preventScroll: true });
  // React ignores a value that was set through the element's own property.
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')?.set?.call(field, value);
}

export async function settledValueOf(handle: string): Promise<string> {
  const field = elementOf(handle) as HTMLInputElement;
  await nextTask();
  return field.value;
}

/** Moves a range to the stop before this value, as a drag does on its way. Gives the arrow key that makes the last step. */
export async function slideNextTo(handle: string, value: string): Promise<'up' | 'down' | null> {
  const field = elementOf(handle) as HTMLInputElement;
  const trial = Object.assign(field.cloneNode() as HTMLInputElement, { value });
  if (!hasNumber(trial, value) || field.step === 'any' || trial.value === field.value) return null;
  const goesUp = trial.valueAsNumber > field.valueAsNumber;
  trial.stepUp(goesUp ? -1 : 1);
  const isThere = trial.value === field.value;
  setInputValue(field, trial.value);
  if (!isThere) field.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  await nextTask();
  return focusedElement() === field ? (goesUp ? 'up' : 'down') : null;
}

/** Sets a date, time, colour or range. `isValid` is false for a value that such a field cannot have. */
export async function pickValue(handle: string, value: string): Promise<{ isValid: boolean; value: string }> {
  const field = elementOf(handle) as HTMLInputElement;
  const trial = field.cloneNode() as HTMLInputElement;
  trial.value = value;
  const isValid =
    trial.value.toLowerCase() === value.toLowerCase() || (field.type === 'range' && hasNumber(trial, value));
  if (!isValid) return { isValid, value: field.value };
  setInputValue(field, value);
  announceChange(field);
  await nextTask();
  return { isValid, value: field.value === trial.value ? value : field.value };
}

/** Selects just these options. False if the page put the old choice back. */
export async function selectOptions(handle: string, indexes: number[]): Promise<boolean> {
  const select = elementOf(handle) as HTMLSelectElement;
  const state = (): string => [...select.selectedOptions].map(({ index }) => index).join();
  const before = state();
  select.focus({ preventScroll: true });
  if (before === indexes.join()) return true;
  if (select.multiple) for (const option of select.options) option.selected = indexes.includes(option.index);
  else select.selectedIndex = indexes[0] ?? -1;
  announceChange(select);
  await nextTask();
  // A menu of actions goes back to its prompt after each choice.
  const isPrompt =
    !select.multiple &&
    select.selectedIndex <= 0 &&
    (select.value === '' ||
      select.options[0]?.disabled === true ||
      (!select.options[0]?.hasAttribute('value') && /…|\.\.\.|^-/.test(select.value)));
  return state() !== before || isPrompt;
}

/** The values that an input's `<datalist>` offers, if it has one. */
export function suggestionsOf(handle: string): string[] | undefined {
  const { list } = elementOf(handle) as Partial<HTMLInputElement>;
  return list ? [...list.options].filter(({ disabled }) => !disabled).map(({ value }) => value) : undefined;
}
