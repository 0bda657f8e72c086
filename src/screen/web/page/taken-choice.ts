// Whether a combobox or listbox has taken the option that was clicked. Its list closes also when the app refuses.
import { plainText } from '../../../common/text/normalize.js';
import { isUsable, valuesOf } from './field-state.js';
import { elementOf, knownElement } from './handles.js';
import { typedTexts } from './key-guard.js';
import {
  drawnOptionOf,
  isChosen,
  isOption,
  showsValue,
  stateHolderOf,
  textOfOption,
} from './option-marks.js';
import { shownOptionsOf } from './options.js';
import { isRendered } from './paint.js';
import { writtenTextOf } from './real-nodes.js';
import { roleOf, takesText } from './roles.js';
import { isShown } from './shown.js';
import { childrenOf, contains, isElement, isTag, isText, subtreeOf } from './tree.js';
import { widgetOf } from './widgets.js';

/** What shows whether a choice has been made. */
export interface ChoiceSigns {
  content: string;
  /** An app may ask in a dialog before it takes a choice. */
  dialogs: number;
  /** Only for a field that holds no choice. It may be a menu of actions, which goes back to its prompt. */
  page?: string;
}

/** A field may show its choice shortened, or as a picture. */
function contentOf(field: Element): string {
  const hidden = subtreeOf(widgetOf(field)).map((each) =>
    isTag(each, 'img') ? each.src : isTag(each, 'input') && !isShown(each) ? each.value : '',
  );
  return [...valuesOf(field), ...hidden].filter(Boolean).join('\n');
}

/** What an action would change: the page's requests, and its text beside the field and its list. */
function pageBeside(field: Element): string {
  const isLeftOut = (element: Element): boolean =>
    element === widgetOf(field) ||
    !isRendered(element) ||
    /^(listbox|menu)$/.test(roleOf(element) ?? '') ||
    (element.hasAttribute('aria-live') && !isShown(element));
  const textOf = (node: Node): string => {
    if (isText(node)) return writtenTextOf(node).trim();
    return isElement(node) && !isLeftOut(node) ? childrenOf(node).map(textOf).join('') : '';
  };
  return `${location.href} ${performance.getEntriesByType('resource').length} ${textOf(document.documentElement)}`;
}

const countDialogs = (field: Element): number =>
  subtreeOf(document.documentElement).filter(
    (each) =>
      /dialog$/.test(roleOf(each) ?? '') &&
      isShown(each) &&
      !contains(each, field) &&
      !subtreeOf(each).some(isOption),
  ).length;

const isPrompt = (option: Element): boolean =>
  option.matches('[data-value=""], [aria-disabled=true]') || /^-|(…|\.\.\.)$/.test(textOfOption(option));

/** While the list is open, and before anything is typed. */
export function choiceSignsOf(handle: string): ChoiceSigns {
  const field = elementOf(handle);
  const holdsChoice =
    (takesText(field) && valuesOf(field).some(Boolean)) ||
    shownOptionsOf(field).some(
      (option) =>
        !isPrompt(option) && (isChosen(field, option, false) || showsValue(field, textOfOption(option))),
    );
  return {
    content: contentOf(field),
    dialogs: countDialogs(field),
    page: holdsChoice ? undefined : pageBeside(field),
  };
}

export function showsChoice(handle: string, value: string): boolean {
  const field = knownElement(handle);
  return field?.isConnected === true && showsValue(field, value);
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
  /** The field had the choice already, and a click on it may take it away. */
  wasHeld: boolean;
}

export function hasTakenOption(
  handle: string,
  { value, before, wasTyped, wasHeld, ...clicked }: ClickedOption,
  trustsMarks: boolean,
): boolean {
  const [field, option] = [knownElement(handle), knownElement(clicked.handle)];
  if (!field?.isConnected || !isUsable(field)) return true;
  typedTexts.delete(field);
  if (option?.isConnected && isChosen(field, option, trustsMarks)) return true;
  if (option?.isConnected && isShown(drawnOptionOf(option))) return !wasTyped && showsValue(field, value);
  if (before && wasHeld) return contentOf(field).includes(value);
  if (!before || showsValue(field, value) || contentOf(field) !== before.content) return true;
  if (countDialogs(field) > before.dialogs) return true;
  return (
    before.page !== undefined && !field.matches('[aria-invalid=true]') && pageBeside(field) !== before.page
  );
}
