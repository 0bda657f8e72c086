import { perLook } from './memo.js';
import { isChoice, kindOf } from './roles.js';
import { labelsIn } from './selects-without-role.js';
import { isElement, isTag, referencedBy, rootOf, subtreeOf } from './tree.js';

export function fieldsIn(element: Element): Element[] {
  return subtreeOf(element).filter((each) => kindOf(each) !== undefined);
}

/** Semantic UI ties a label to its checkbox only by putting the two in a box. */
function choiceBefore(label: Element): Element | null {
  const before = label.previousElementSibling;
  return before && isChoice(before) && label.parentElement?.childElementCount === 2 ? before : null;
}

/** A date picker may turn the label's input into a hidden one, and show another after it. */
const shownFor = (control: Element | null): Element | null =>
  control?.matches('input[type=hidden]') &&
  control.nextElementSibling?.matches('input:not([type=hidden], [id])')
    ? control.nextElementSibling
    : control;

/** Made once for each root, since an element's own `labels` searches the whole page each time. */
const labelsByControl = perLook((root: Document | ShadowRoot): Map<Element, Element[]> => {
  const labels = new Map<Element, Element[]>();
  for (const label of labelsIn(root)) {
    // Libraries point `for` at elements that HTML does not let a label control.
    const id = label.getAttribute('for');
    const control = shownFor(
      (isTag(label, 'label') ? label.control : null) ?? (id ? root.getElementById(id) : choiceBefore(label)),
    );
    if (control) labels.set(control, [...(labels.get(control) ?? []), label]);
  }
  return labels;
});

/** The element's `<label>`s. A field in a custom element has that element's. */
export function labelTagsOf(element: Element): Element[] {
  const root = rootOf(element);
  const own = labelsByControl(root).get(element) ?? [];
  const { host } = root as Partial<ShadowRoot>;
  return host && isElement(host) && kindOf(element) && fieldsIn(host)[0] === element
    ? [...own, ...labelTagsOf(host)]
    : own;
}

/** The other elements whose text names this one. */
export function labelsOf(element: Element): Element[] {
  return [
    ...labelTagsOf(element),
    ...referencedBy(element, 'aria-labelledby').filter((label) => label !== element),
  ];
}
