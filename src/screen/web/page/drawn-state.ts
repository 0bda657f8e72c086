// A library may draw a checkbox from its own state, and let the hidden input's go stale.
import { isShown } from './shown.js';
import { ancestorsOf, subtreeOf } from './tree.js';

const DRAWING = [
  'background',
  'border-color',
  'color',
  'content',
  'display',
  'inset',
  'margin',
  'opacity',
  'transform',
  'translate',
  'visibility',
];

function lookOf(holder: Element): string {
  const styles = subtreeOf(holder).flatMap((each) =>
    [null, '::before', '::after'].map((pseudo) => getComputedStyle(each, pseudo)),
  );
  const values = styles.map((style) => DRAWING.map((name) => style.getPropertyValue(name)));
  return `${values.join()} ${holder.getAnimations({ subtree: true }).length}`;
}

/** Turns the input over and back, of which the page gets no event. */
function isDrawnByStyles(input: HTMLInputElement): boolean {
  const holder = ancestorsOf(input, 2).at(-1) ?? document.body;
  const before = lookOf(holder);
  input.checked = !input.checked;
  const after = lookOf(holder);
  input.checked = !input.checked;
  return before !== after;
}

/** Its `aria-checked` says otherwise, and nothing that a person sees follows the input. */
export function hasStaleState(input: HTMLInputElement): boolean {
  return (
    input.type === 'checkbox' &&
    input.getAttribute('aria-checked') === String(!input.checked) &&
    !isShown(input) &&
    !isDrawnByStyles(input)
  );
}
