// From a text that the markup ties to no field to the field that a person reads it for.
import { boxOfParts } from './field-parts.js';
import { isReadOnly, isUsable } from './field-state.js';
import { formItemOf } from './form-items.js';
import { asFields, asFound, isFile } from './found-fields.js';
import { fieldsIn, labelsOf, labelTagsOf } from './labels.js';
import { rectOf } from './memo.js';
import { isOption } from './option-marks.js';
import { floats } from './paint.js';
import { startOf } from './parts.js';
import { fieldPlacedAt, fieldsAfter } from './placed-labels.js';
import { hasRole, isChoice, isControl, kindOf } from './roles.js';
import { type Found } from './screen-order.js';
import { isShown } from './shown.js';
import { spellingsOf } from './spellings.js';
import { editorAfter } from './stand-in-editors.js';
import { ancestorsOf, closest, contains, isTag, subtreeOf } from './tree.js';

const usableFieldsIn = (box: Element): Found[] => asFields([asFound(box)]).filter((field) => field.usable);

/** The checkbox of the item in a list or a tree that shows this text. */
export function choiceOfItem({ element, usable }: Found): Found | undefined {
  const item = usable ? closest(element, isOption) : undefined;
  const [only, another] = item ? fieldsIn(item).filter(isUsable) : [];
  return only && !another && isChoice(only) ? asFound(only) : undefined;
}

/** The text has a box of its own with something else to work under it, such as a text that turns into a field on a click. */
function standsOverWidget(text: Element, holder: Element): boolean {
  const own = ancestorsOf(text, 3).findLast((each) => each !== holder && contains(holder, each));
  return (own ? subtreeOf(own) : []).some(
    (each) =>
      each.matches('button, [tabindex="0"]') &&
      rectOf(each).top >= rectOf(text).bottom - 1 &&
      spellingsOf(each).some(Boolean),
  );
}

/** Choices of one kind, with no label among them but the title and their own. */
function areOneGroup(fields: Found[], holder: Element, title: Element): boolean {
  const choices = fields.map(({ element }) => element);
  if (!choices.every(isChoice) || new Set(choices.map(kindOf)).size > 1) return false;
  const own = new Set(choices.flatMap(labelsOf));
  const isOtherTitle = (label: Element): boolean =>
    isTag(label, 'label') &&
    isShown(label) &&
    !own.has(label) &&
    !contains(label, title) &&
    !ancestorsOf(label, 2)
      .concat(label)
      .some((box) => box !== holder && fieldsIn(box).filter(isUsable).length === 1);
  return !subtreeOf(holder).some(isOtherTitle);
}

function isInOneBox([first, ...others]: Found[]): boolean {
  const box = first && boxOfParts(first.element);
  return box !== undefined && others.every(({ element }) => contains(box, element));
}

/** It only draws the switch in it. */
const isBlankLabel = (label: Element): boolean =>
  label.textContent.trim() === '' && fieldsIn(label).some(isChoice);

/** The one field, or group of choices, in the smallest box around the text that has any. */
function fieldAround({ element, usable }: Found): Found[] {
  const around = ancestorsOf(element, 2).find((each) => kindOf(each) === 'combobox');
  if (usable && around && !closest(element, isOption)) return [asFound(around)];
  const choice = ancestorsOf(element, 2).find(isChoice);
  if (usable && choice && startOf(choice) === element) return [asFound(choice)];
  const holder = [element, ...ancestorsOf(element, 3)].find((each) => fieldsIn(each).some(isUsable));
  if (!usable || !holder) return [];
  const all = usableFieldsIn(holder);
  const isOpenList = ({ element: each }: Found): boolean => kindOf(each) === 'listbox' && floats(each);
  const fields = all.length > 1 ? all.filter((field) => !isOpenList(field)) : all;
  const isLabel = element.closest('label') !== null;
  const hasOtherLabel = subtreeOf(holder).some(
    (each) => isTag(each, 'label') && !contains(each, element) && !isBlankLabel(each),
  );
  if (standsOverWidget(element, holder)) return [];
  const [only] = fields.length === 1 || isInOneBox(fields) ? fields : [];
  const isGroup =
    isLabel ||
    isTag(element, 'legend') ||
    holder.matches('fieldset, fieldset > :only-child, [role=group], [role=radiogroup]');
  if (!only) return isGroup && areOneGroup(fields, holder, element) ? fields : [];
  if (labelsOf(only.element).some((label) => contains(label, element))) return [only];
  const ownName = only.element.getAttribute('aria-label');
  const isNamedOtherwise =
    labelsOf(only.element).some((label) => !contains(only.element, label) && !isBlankLabel(label)) ||
    (!isLabel &&
      ownName !== null &&
      !spellingsOf(element).some((text) => text.replace(/[\s:*]+$/, '') === ownName));
  const isHeading = ancestorsOf(element, 2)
    .concat(element)
    .some((each) => hasRole(each, 'heading') || isControl(each));
  return hasOtherLabel || isNamedOtherwise || isHeading ? [] : [only];
}

function hasLabelsAfterFields(run: Element): boolean {
  const first = subtreeOf(run).find((each) => isTag(each, 'label') || (kindOf(each) && isShown(each)));
  return first !== undefined && !isTag(first, 'label') && labelsOf(first).length === 0;
}

/** A form may be a flat run of labels that are tied to nothing, each followed by the box of one field or group. */
export function boxAfterLabel(text: Element): { line: Element; box: Element; fields: Found[] } | undefined {
  const label = text.closest('label');
  if (!label || label.control || fieldsIn(label).length > 0) return undefined;
  const line = [label, ...ancestorsOf(label, 2)].findLast(
    (each) => each.textContent === label.textContent && fieldsIn(each).length === 0,
  );
  const box = line?.nextElementSibling;
  if (!line || !box || floats(box) || hasLabelsAfterFields(line.parentElement ?? line)) return undefined;
  // A grid may put a row of labels above a row of fields.
  if (isShown(box) && rectOf(box).top >= rectOf(line).bottom && rectOf(box).right <= rectOf(line).left)
    return undefined;
  const usable = usableFieldsIn(box);
  const fields = usable.length > 0 ? usable : fieldsIn(box).filter(isFile).map(asFound);
  const [first] = fields;
  const isOneField =
    first !== undefined &&
    (fields.length === 1 || isInOneBox(fields)) &&
    labelsOf(first.element).length === 0 &&
    !isChoice(first.element) &&
    !box.querySelector('label');
  const isGroup = fields.length > 1 && areOneGroup(fields, box, label);
  return isOneField || isGroup ? { line, box, fields } : undefined;
}

/** The field beside a text that the page has not tied to it, if there is no doubt which that is. */
export function fieldBeside(text: Found): Found[] {
  const fields = fieldAround(text);
  if (fields.length > 0 || !text.usable) return fields;
  const editors = editorAfter(text.element).map(asFound);
  return editors.length > 0 ? editors : (boxAfterLabel(text.element)?.fields ?? []);
}

/** The field that a text names only by where it stands. */
export function fieldPlacedBy({ element, usable }: Found, name: string): Found[] {
  const field = usable ? fieldPlacedAt(element, name) : undefined;
  return field ? asFields([field, ...fieldsAfter(field)].map(asFound)) : [];
}

/** A copied label may still point at the field of the one that it was copied from, and stand at another. */
export function asLabelledOnScreen(field: Element, name: string): Element {
  const labels = labelTagsOf(field).filter(isShown);
  const isCalled = (label: Element): boolean => spellingsOf(label).some((text) => text.startsWith(name));
  const [own, another] = labels.length > 1 ? labels.filter(isCalled) : [];
  return (own && !another && own !== labels[0] ? fieldPlacedAt(own, name) : undefined) ?? field;
}

/** The hidden file field of an uploader whose label is tied to nothing. */
export function fileFieldBeside({ element, usable }: Found): Found | undefined {
  const label = usable ? element.closest('label') : null;
  const box = label && !label.control && ancestorsOf(label, 3).find((each) => fieldsIn(each).some(isFile));
  const [only, another] = box ? fieldsIn(box).filter((each) => isFile(each) || !isReadOnly(each)) : [];
  const isAlone = box && box.querySelectorAll('label').length === 1;
  return only && !another && isAlone ? asFound(only) : undefined;
}

/** A form may label each field with a heading. The two then have a box to themselves. */
export function fieldUnderHeading({ element, usable }: Found): Found[] {
  const heading = usable ? closest(element, (each) => hasRole(each, 'heading')) : undefined;
  const box = heading && ancestorsOf(heading, 2).find((each) => fieldsIn(each).some(isUsable));
  if (!box) return [];
  const [only, another] = usableFieldsIn(box);
  const isAlone = subtreeOf(box).filter((each) => hasRole(each, 'heading')).length === 1;
  const isUnnamed =
    only &&
    labelsOf(only.element).length === 0 &&
    !only.element.matches('[aria-label], [placeholder]:not([placeholder=""])');
  return isAlone && isUnnamed && !another ? [only] : [];
}

/** The one field of the form's item that starts with this text. */
export function fieldOfItem({ element, usable }: Found): Found[] {
  const item = usable ? formItemOf(element) : undefined;
  const fields = item ? usableFieldsIn(item) : [];
  return fields.length === 1 || isInOneBox(fields) ? fields.slice(0, 1) : [];
}

/** A slider or a group of radio buttons with no name, right under a plain text. */
export function fieldUnderText({ element, usable }: Found): Found[] {
  const line = [element, ...ancestorsOf(element, 2)].find((each) => each.nextElementSibling);
  const next = usable && !closest(element, isControl) ? line?.nextElementSibling : undefined;
  if (!next || rectOf(next).top < rectOf(element).bottom - 1) return [];
  const fields = usableFieldsIn(next);
  const [only, another] = next.matches('[role=radiogroup]') ? [next] : fields.map((field) => field.element);
  const isUnnamed = only && !another && labelsOf(only).length === 0 && !only.hasAttribute('aria-label');
  return isUnnamed && (hasRole(only, 'slider') || hasRole(only, 'radiogroup')) ? fields : [];
}
