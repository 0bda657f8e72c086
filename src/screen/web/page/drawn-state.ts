// A library may draw a checkbox from its own state, and let the hidden input's go stale.
import { fieldsIn } from './labels.js';
import { styleOf } from './memo.js';
import { isShown } from './shown.js';
import { ancestorsOf, hasClass, subtreeOf } from './tree.js';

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

/** The input itself, the drawn choice around it, or the one that shares its label. */
function holderOfAriaState(input: HTMLInputElement): Element | undefined {
  const hasState = (each: Element): boolean => each.hasAttribute('aria-checked');
  const label = input.closest('label');
  const [beside, another] = label ? subtreeOf(label).filter(hasState) : [];
  return [input, ...ancestorsOf(input, 3)].find(hasState) ?? (another ? undefined : beside);
}

/** What `aria-checked` or the markup says, if that is not the input's own state, and nothing that a person sees follows the input. */
export function drawnStateOf(input: HTMLInputElement): string | undefined {
  // An editor draws the boxes of a to-do list from its own document.
  if (
    input.type === 'checkbox' &&
    input.closest('[contenteditable]') &&
    styleOf(input).appearance === 'none' &&
    input.checked !== input.defaultChecked &&
    !isDrawnByStyles(input)
  )
    return String(input.defaultChecked);
  const holder = holderOfAriaState(input);
  const state = holder?.getAttribute('aria-checked');
  if (!state || state === (input.indeterminate ? 'mixed' : String(input.checked)) || isShown(input))
    return undefined;
  // Turning a radio button over would change the others of its group.
  return (input.type === 'radio' ? holder !== input : !isDrawnByStyles(input)) ? state : undefined;
}

/** By input: the markup of its drawing when it was last partly checked. */
const partlyDrawn = new WeakMap<Element, string>();

/** A click ends the input's own partial state, though the library may go on drawing it. It may also tell only by a class. */
export function isPartlyChecked(input: HTMLInputElement): boolean {
  if (input.getAttribute('aria-checked') === 'mixed') return true;
  if (isShown(input)) return input.indeterminate;
  const around = ancestorsOf(input, 3).filter((each) => fieldsIn(each).length === 1);
  const markup = around.at(-1)?.outerHTML ?? '';
  if (input.indeterminate) partlyDrawn.set(input, markup);
  return (
    input.indeterminate ||
    around.slice(0, 2).some((each) => hasClass(each, /^[\w-]*indeterminate$/)) ||
    (markup !== '' && partlyDrawn.get(input) === markup && !isDrawnByStyles(input))
  );
}
