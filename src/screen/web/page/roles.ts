import { getRole } from 'dom-accessibility-api';
import type { FieldKind } from '../../screen.js';
import { codeEditorOf } from './code-editors.js';
import { drawnChipsOf } from './drawn-chips.js';
import { perLook } from './memo.js';
import {
  isCalledSelect,
  isInputOfSelect,
  isSelectWithoutRole,
  roleInSelect,
} from './selects-without-role.js';
import { followsChip } from './tag-fields.js';
import { ancestorsOf, isTag, parentOf } from './tree.js';

const PRESSED = /^(button|link|tab|menuitem\w*|option|treeitem|checkbox|radio|switch)$/;

/** WAI-ARIA 1.2's roles, but for the abstract ones and those that are also HTML tags. */
export const ROLES = new Set(
  `alert alertdialog application banner cell checkbox columnheader combobox complementary contentinfo definition
  deletion document emphasis feed generic grid gridcell group heading insertion list listbox listitem log marquee
  math menubar menuitem menuitemcheckbox menuitemradio navigation none note paragraph presentation progressbar
  radio radiogroup region row rowgroup rowheader scrollbar searchbox separator slider spinbutton status subscript
  superscript switch tab tablist tabpanel term textbox timer toolbar tooltip tree treegrid treeitem`.split(
    /\s+/,
  ),
);

function isEditingHost(element: Element): boolean {
  const isEditable = (each: Element | null): boolean =>
    (each as Partial<HTMLElement> | null)?.isContentEditable === true;
  const mayBe = element.hasAttribute('contenteditable') || element === document.body;
  return mayBe && isEditable(element) && (element === document.body || !isEditable(parentOf(element)));
}

export const roleOf = perLook((element: Element): string | undefined => {
  const role = getRole(element) ?? undefined;
  if (
    role === undefined &&
    (isEditingHost(element) || (isTag(element, 'input') && element.type === 'password'))
  )
    return 'textbox';
  return role ?? roleInSelect(element);
});

/** Also by its tag, and by the broader role that a person would use for it. */
export function hasRole(element: Element, role: string): boolean {
  return (
    roleOf(element) === role ||
    element.localName === role ||
    (role === 'dialog' && roleOf(element) === 'alertdialog') ||
    (role === 'cell' && roleOf(element) === 'gridcell') ||
    (role === 'combobox' && isTag(element, 'select')) ||
    (role === 'textbox' && /^(text|editable|picker|file)$/.test(kindOf(element) ?? ''))
  );
}

/** A control that is named by what it shows. */
export const isPressable = (element: Element): boolean => PRESSED.test(roleOf(element) ?? '');
export const isControl = (element: Element): boolean => isPressable(element) || kindOf(element) !== undefined;

export const isChoice = (element: Element): boolean =>
  kindOf(element) === 'checkbox' || kindOf(element) === 'radio';

function kindOfInput(input: HTMLInputElement): FieldKind | undefined {
  const { type } = input;
  // It only reports the value of a slider that is drawn around it.
  if (type === 'range' && input.matches('[readonly][tabindex="-1"][aria-valuenow]')) return 'stepper';
  if (type === 'checkbox' || type === 'radio' || type === 'file') return type;
  if (/^(button|submit|reset|image|hidden)$/.test(type)) return undefined;
  return /date|time|month|week|color|range/.test(type) ? 'picker' : 'text';
}

export const isLockedEditor = (element: Element): boolean =>
  element.getAttribute('role') === 'textbox' && element.getAttribute('contenteditable') === 'false';

export function takesText(element: Element): boolean {
  return isTag(element, 'input')
    ? kindOfInput(element) === 'text'
    : isTag(element, 'textarea') || isEditingHost(element) || codeEditorOf(element) !== undefined;
}

export const isTextInput = (element: Element): element is HTMLInputElement =>
  isTag(element, 'input') && takesText(element);

/** Base Web's select keeps one only for its label to point at. */
const INPUT_FOR_LABEL = 'div[tabindex="0"]:not([role]) > input[id][aria-hidden=true][tabindex="-1"]';

/** A text field that is the input of a combobox has that one's choices beside its text. */
export function valueKindOf(element: Element): FieldKind | undefined {
  const isInCombobox = (): boolean =>
    ancestorsOf(element, 3).some((each) => each.getAttribute('role') === 'combobox' || isCalledSelect(each));
  const kind = kindOf(element);
  return (kind === 'text' || kind === 'editable') &&
    (isInCombobox() || element.matches(INPUT_FOR_LABEL) || followsChip(element) || drawnChipsOf(element))
    ? 'combobox'
    : kind;
}

const SEGMENT = '[role=spinbutton][contenteditable]';
const OTHER_FIELD = 'select, textarea, input:not([hidden], [type=hidden], [tabindex="-1"])';

/** The parts of a date or time, such as its day and month. None for any other element. */
export function segmentsOf(element: Element): HTMLElement[] {
  if (element.getAttribute('role') !== 'group') return [];
  const parts = [...element.querySelectorAll<HTMLElement>(SEGMENT)];
  const areOwn = parts.length > 1 && parts.every((part) => part.closest('[role=group]') === element);
  return areOwn && !element.querySelector(OTHER_FIELD) ? parts : [];
}

/** Semantic UI calls the whole of a select a listbox, with the closed list inside it. */
const dropsDown = (listbox: Element): boolean =>
  listbox.matches('[aria-expanded][tabindex]') &&
  [...listbox.children].some(
    (child) => !child.matches('[role=option]') && !child.querySelector('[role=option]'),
  ) &&
  ![...listbox.children].some((child) => child.matches('[role=option], [role=group]'));

/** Material Web's has no input, and tells its role only to the browser. */
export const isRadioComponent = (element: Element): element is Element & { checked: boolean } =>
  element.localName.endsWith('-radio') &&
  'checked' in element &&
  typeof element.checked === 'boolean' &&
  !element.hasAttribute('role') &&
  element.shadowRoot?.querySelector('input, [role=radio]') === null;

/** Primer's is a toggle button with a label beside it. */
const isDrawnAsSwitch = (element: Element): boolean =>
  element.hasAttribute('aria-pressed') &&
  element.matches('button[aria-labelledby][class*=switch i]:not([role])');

export function kindOf(element: Element): FieldKind | undefined {
  if (isTag(element, 'select')) return 'select';
  if (codeEditorOf(element)) return 'editable';
  const role = element.getAttribute('role') ?? '';
  const native = isTag(element, 'input')
    ? kindOfInput(element)
    : isTag(element, 'textarea')
      ? 'text'
      : undefined;
  if (native && native !== 'text') return native;
  if (role === 'combobox' || element.getAttribute('aria-haspopup') === 'listbox') return 'combobox';
  if (native) return role === 'listbox' || isInputOfSelect(element) ? 'combobox' : native;
  if (/^(checkbox|switch|menuitemcheckbox)$/.test(role) || isDrawnAsSwitch(element)) return 'checkbox';
  if (/^(radio|menuitemradio)$/.test(role) || isRadioComponent(element)) return 'radio';
  if (role === 'listbox') return dropsDown(element) ? 'combobox' : 'listbox';
  if (isEditingHost(element) || isLockedEditor(element)) return 'editable';
  if (role === 'group' && segmentsOf(element).length > 0) return 'segmented';
  if (isSelectWithoutRole(element)) return 'combobox';
  return role === 'slider' || role === 'spinbutton' ? 'stepper' : undefined;
}
