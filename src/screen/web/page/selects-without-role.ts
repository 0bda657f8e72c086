// What a person takes for a select, though it has neither the tag nor the role of one.
import { widthOf } from '../boxes.js';
import { perLook, rectOf, styleOf } from './memo.js';
import { floats } from './paint.js';
import { ancestorsOf, referencedBy, rootOf } from './tree.js';

/** Also such as Spectrum's `<sp-field-label for>`. */
export const labelsIn = perLook((root: Document | ShadowRoot): Element[] =>
  [...root.querySelectorAll('label, [for]')].filter(({ localName }) => /(^|-)label$/.test(localName)),
);

const labelledIdsIn = perLook(
  (root: Document | ShadowRoot): Set<string | null> =>
    new Set(labelsIn(root).map((label) => label.getAttribute('for'))),
);

const isLabelled = (element: Element | undefined): boolean =>
  element !== undefined && element.id !== '' && labelledIdsIn(rootOf(element)).has(element.id);

const OTHER_FIELD =
  'select:not(.ui.dropdown > *), textarea, input:not([type=hidden], [tabindex="-1"]), [role=combobox], [role=listbox], [aria-haspopup]';

/** A button that opens something, and has a label as a field has. A button for help is only a small part of its label. */
function isSelectButton(element: Element): boolean {
  if (!element.matches('button[aria-expanded][aria-haspopup]:not([role], [aria-haspopup=false])'))
    return false;
  const root = rootOf(element);
  const { host } = root as Partial<ShadowRoot>;
  const label = element.closest('label:not([for])');
  return (
    isLabelled(element) ||
    referencedBy(element, 'aria-labelledby').some(({ localName }) => localName === 'label') ||
    (isLabelled(host) && root.querySelector(`button, ${OTHER_FIELD}`) === element) ||
    (label?.querySelectorAll(OTHER_FIELD).length === 1 &&
      widthOf(rectOf(element)) > widthOf(rectOf(label)) / 2)
  );
}

const SELECT_CLASS = /(^|[-_])select(ion)?([-_]+(label|tags|view|trigger|box))?$/i;
const ABOUT_MARKING_TEXT = /(no|non|user|text|disable|prevent)[-_]select/i;

const hasSelectClass = (element: Element): boolean =>
  [...element.classList].some((name) => SELECT_CLASS.test(name) && !ABOUT_MARKING_TEXT.test(name));

/** A box that takes the focus, and that only its class explains. */
export const isCalledSelect = (element: Element): boolean =>
  element.matches(':is(div, span)[tabindex]:not([role], [contenteditable])') && hasSelectClass(element);

/** It is itself the field, since no input in it is. */
export function isSelectBox(element: Element): boolean {
  return (
    isCalledSelect(element) &&
    /pointer|text/.test(styleOf(element).cursor) &&
    !element.querySelector(OTHER_FIELD) &&
    !ancestorsOf(element, 3).some((each) => each.matches(OTHER_FIELD) || isSelectBox(each))
  );
}

/** The one input in a box whose class calls it a select, as Arco's and TDesign's. */
export function isInputOfSelect(input: Element): boolean {
  const around = input.matches('input:not([role], [type=password], [tabindex="-1"])')
    ? ancestorsOf(input, 4)
    : [];
  const box = around.find((each) => each.matches('div, span') && hasSelectClass(each));
  return (
    box?.querySelectorAll(`${OTHER_FIELD}, label, [role=option], ul`).length === 1 &&
    !around.some((each) => each.matches(OTHER_FIELD) || isCalledSelect(each) || floats(each))
  );
}

export const isSelectWithoutRole = (element: Element): boolean =>
  element.hasAttribute('aria-haspopup')
    ? isSelectButton(element)
    : element.hasAttribute('tabindex') && isSelectBox(element);

/** Semantic UI and Fomantic UI give the list of their select no roles. */
export function roleInSelect(element: Element): string | undefined {
  if (!element.classList.contains('menu') && !element.classList.contains('item')) return undefined;
  if (element.matches('.ui.selection.dropdown > .menu')) return 'listbox';
  return element.matches('.ui.selection.dropdown > .menu:not([role]) > .item') ? 'option' : undefined;
}
