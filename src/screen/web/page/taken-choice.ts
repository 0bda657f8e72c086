// Whether a combobox or listbox has taken the option that was clicked. Its list closes also when the app refuses.
import { plainText } from '../../../common/text/normalize.js';
import { timesIn } from '../../../common/text/whole-words.js';
import { candidatesFor } from './candidates.js';
import { isUsable, valuesOf, widgetOf } from './field-state.js';
import { elementOf, knownElement } from './handles.js';
import { isChosen, isOption, stateHolderOf } from './options.js';
import { kindOf, roleOf } from './roles.js';
import { isShown } from './shown.js';
import { shownTextOf } from './spellings.js';
import { piecesOf } from './text-pieces.js';
import { closest, contains, innermost, isTag, subtreeOf } from './tree.js';

/** What shows whether a choice has been made. */
export interface ChoiceSigns {
  content: string;
  /** How often the page shows the choice outside the field, as a list of members would. */
  mentions: number;
}

/** A field may show its choice shortened, or as a picture. */
function contentOf(field: Element): string {
  const hidden = subtreeOf(widgetOf(field)).map((each) =>
    isTag(each, 'img') ? each.src : isTag(each, 'input') && !isShown(each) ? each.value : '',
  );
  return [...valuesOf(field), ...hidden].filter(Boolean).join('\n');
}

function mentionsOf(field: Element, value: string): number {
  const isLeftOut = (each: Element): boolean =>
    isOption(each) || /^(listbox|alert)$/.test(roleOf(each) ?? '');
  return innermost(candidatesFor(document.documentElement, value, false)).filter(
    (each) =>
      !contains(widgetOf(field), each) && !closest(each, isLeftOut) && timesIn(shownTextOf(each), value) > 0,
  ).length;
}

export function choiceSignsOf(handle: string, value: string): ChoiceSigns {
  const field = elementOf(handle);
  return { content: contentOf(field), mentions: mentionsOf(field, value) };
}

/** The field has this as its value, or as one of its values. */
export function showsChoice(handle: string, value: string): boolean {
  const field = knownElement(handle);
  if (!field?.isConnected) return false;
  const parts = piecesOf(widgetOf(field))
    .filter(({ element }) => !closest(element, isOption))
    .map(({ text }) => text);
  return [
    ...(kindOf(field) === 'listbox' ? [] : parts),
    ...valuesOf(field).flatMap((text) => [text, ...text.split(', ')]),
  ]
    .map(plainText)
    .includes(value);
}

/** False for a list of actions: no option says whether it is chosen, and the field shows none of them. */
export function keepsChoice(handle: string, option: string, choices: string[]): boolean {
  const marked = stateHolderOf(elementOf(option));
  const shown = valuesOf(elementOf(handle)).flatMap((text) => [text, ...text.split(', ')]);
  return (
    marked?.matches('[aria-selected], [aria-checked]') === true ||
    shown.some((text) => choices.includes(plainText(text)))
  );
}

export interface ClickedOption {
  handle: string;
  value: string;
  /** From before anything was typed or clicked. Absent for a list of actions. */
  before?: ChoiceSigns;
  /** The field shows the value anyway, until the list closes. */
  wasTyped: boolean;
}

export function hasTakenOption(
  handle: string,
  { value, before, wasTyped, ...clicked }: ClickedOption,
): boolean {
  const [field, option] = [knownElement(handle), knownElement(clicked.handle)];
  if (!field?.isConnected || !isUsable(field) || (option?.isConnected && isChosen(option))) return true;
  if (option?.isConnected && isShown(option)) return !wasTyped && showsChoice(handle, value);
  return (
    !before ||
    showsChoice(handle, value) ||
    contentOf(field) !== before.content ||
    mentionsOf(field, value) > before.mentions
  );
}
