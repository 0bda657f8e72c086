// A field with its label, its hint and its error.
import { heightOf } from '../boxes.js';
import { fieldsIn, labelsOf } from './labels.js';
import { rectOf } from './memo.js';
import { asPart, isHeading, isSection, withAlsoMeant, type Part } from './parts.js';
import { valueKindOf } from './roles.js';
import { isShown } from './shown.js';
import { ancestorsOf, contains, referencedBy, subtreeOf } from './tree.js';
import { widgetOf } from './widgets.js';

/** In pixels, for all that a field's group has besides the field. */
const MOST_ROOM = 120;

function groupOf(field: Element): Element | undefined {
  const box = widgetOf(field);
  const isOther = (each: Element): boolean => !contains(box, each) && isShown(each);
  const isGroup = (each: Element): boolean =>
    !isSection(each) &&
    heightOf(rectOf(each)) <= heightOf(rectOf(box)) + MOST_ROOM &&
    !fieldsIn(each).some(isOther) &&
    !subtreeOf(each).some(isHeading);
  const around = ancestorsOf(box, 4);
  const end = around.findIndex((each) => !isGroup(each));
  return (end < 0 ? around : around.slice(0, end)).at(-1);
}

/** By its label, a field is its group. By any other name it is its own box. */
export function partOfField(field: Element, isByName: boolean): Part {
  const box = valueKindOf(field) === 'combobox' ? widgetOf(field) : field;
  if (!isByName) return { element: box, field };
  const group = groupOf(field);
  const notes = ['aria-describedby', 'aria-errormessage'].flatMap((name) => referencedBy(field, name));
  const hasLabel = group && labelsOf(field).some((label) => contains(group, label) && isShown(label));
  return withAlsoMeant({ element: hasLabel ? group : box, field }, notes.map(asPart));
}

/** A row of a form that is only a label beside its field goes on to that field's error. */
export function withFieldGroup(row: Element): Element {
  const [field, another] = isSection(row) ? [] : fieldsIn(row).filter(isShown);
  const isLabelled = field && !another && labelsOf(field).some((label) => contains(row, label));
  const group = isLabelled ? groupOf(field) : undefined;
  return group && contains(group, row) ? group : row;
}
