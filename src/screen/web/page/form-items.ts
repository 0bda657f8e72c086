// A form may be a run of boxes that each start with a title, which nothing ties to the field under it.
import { heightOf } from '../boxes.js';
import { fieldsIn, labelsOf } from './labels.js';
import { rectOf } from './memo.js';
import { paintsBox } from './paint.js';
import { headingAround, startOf } from './parts.js';
import { isControl, kindOf } from './roles.js';
import { isShown, shownFramesIn } from './shown.js';
import { ancestorsOf, areAlike, closest, contains, hasClass, neighboursOf } from './tree.js';

const DEEPEST = 8;
/** In pixels. An editor is the tallest field. */
const TALLEST = 600;

/** It looks like a plain text, and is called a label. Directus has a field's menu open from it. */
export const isLabelButton = (control: Element): boolean =>
  control.matches('button:not([role], [aria-expanded], [aria-pressed])') &&
  !paintsBox(control) &&
  ancestorsOf(control, 1).some((each) => hasClass(each, /(field|form|input|control)[-_]*label$/i));

function hasTwin(box: Element): boolean {
  const start = startOf(box);
  const isTwin = (other: Element, own: Element): boolean => {
    const title = areAlike(other, own) ? startOf(other) : null;
    return !!title && !!start && areAlike(title, start) && fieldsIn(other).length > 0;
  };
  return [box, ...ancestorsOf(box, 3)].some(
    (own) =>
      heightOf(rectOf(own)) <= heightOf(rectOf(box)) + 40 &&
      neighboursOf(own).some((other) => isTwin(other, own)),
  );
}

/** The box that starts with this title, if its fields have no label of their own that shows. */
export function formItemOf(title: Element): Element | undefined {
  const control = closest(title, (each) => isControl(each) && (kindOf(each) || fieldsIn(each).length === 0));
  if (headingAround(title) || (control && !isLabelButton(control))) return undefined;
  const box = ancestorsOf(title, DEEPEST).find(
    (each) => heightOf(rectOf(each)) > TALLEST || fieldsIn(each).length > 0 || shownFramesIn(each).length > 0,
  );
  if (!box || heightOf(rectOf(box)) > TALLEST || !contains(title, startOf(box))) return undefined;
  if (control) return box;
  const isOwn = (field: Element): boolean =>
    !field.matches('[type=search], [role=searchbox]') &&
    labelsOf(field).every((label) => !isShown(label) || contains(label, field));
  return fieldsIn(box).every(isOwn) && hasTwin(box) ? box : undefined;
}
