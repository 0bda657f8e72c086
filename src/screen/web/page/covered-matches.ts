// What lies over a match, as a person knows it.
import { codeEditorOf } from './code-editors.js';
import { labelsOf } from './labels.js';
import { opaqueCoverOver } from './opaque-covers.js';
import { isChoice } from './roles.js';
import type { Found } from './screen-order.js';
import { areasOf, isShown, textAreasOf, type Area } from './shown.js';
import { closest } from './tree.js';

/** A choice, or a hidden field, often lies under its own drawing. It is covered only if its label is too. */
function areasOfControl(control: Element): Area[] {
  const labels = labelsOf(control).flatMap((label) => textAreasOf(label));
  if (labels.length > 0) return [...labels, ...(isShown(control) ? areasOf(control) : [])];
  const drawing = closest(control, isShown);
  return drawing ? areasOf(drawing).map((area) => ({ ...area, mayBeDrawnOver: true })) : [];
}

export function coverOverMatch({ element, hidden, usable, isText }: Found): string | undefined {
  const editor = usable ? codeEditorOf(element) : undefined;
  if (editor) return opaqueCoverOver(areasOf(editor));
  const isSeen = !hidden && isShown(element);
  if (isSeen && !isChoice(element)) return opaqueCoverOver(isText ? textAreasOf(element) : areasOf(element));
  return isSeen || usable ? opaqueCoverOver(areasOfControl(element)) : undefined;
}
