// Several inputs that a person takes for one field: the boxes of a code, or the two ends of a range in one drawn box.
import { plainText } from '../../../common/text/normalize.js';
import type { Locator } from '../../locator.js';
import { heightOf, pointIn, widthOf } from '../boxes.js';
import { fieldsIn, labelsOf } from './labels.js';
import { rectOf } from './memo.js';
import { NAMING_ATTRIBUTES, plainNamesOf } from './names.js';
import { paintsBox, standsOut } from './paint.js';
import { placedIn, type Placed } from './placed-texts.js';
import { isTextInput } from './roles.js';
import { bySelector } from './selectors.js';
import { isShown } from './shown.js';
import { ancestorsOf, focusedElement } from './tree.js';

const FEWEST_CODE_BOXES = 4;
const MOST_PARTS = 12;
/** In pixels. */
const [LEEWAY, WIDEST_SQUARE] = [4, 40];

export interface Parts {
  inputs: HTMLInputElement[];
  isCode: boolean;
  /** What is written between two of them. */
  separator?: string;
  /** What they show together, in each spelling. */
  texts: string[];
}

const inputsIn = (holder: Element): HTMLInputElement[] =>
  holder.getElementsByTagName('input').length > MOST_PARTS
    ? []
    : fieldsIn(holder).filter(isTextInput).filter(isShown);

const areInLine = (inputs: Element[]): boolean =>
  inputs.every((each) => Math.abs(pointIn(rectOf(each)).y - pointIn(rectOf(inputs[0] ?? each)).y) < LEEWAY);

/** A box may have room for a whole code that is pasted. The parts of an address or a time have room for two or three. */
const isCodeBox = (input: HTMLInputElement): boolean =>
  input.value.length <= 1 &&
  (input.maxLength <= 1 || input.maxLength >= FEWEST_CODE_BOXES) &&
  widthOf(rectOf(input)) <= Math.max(2 * heightOf(rectOf(input)), WIDEST_SQUARE);

/** The boxes that this input is one of, or whose code it keeps for a form. A table's cells are none. */
export function codeBoxesOf(input: Element): HTMLInputElement[] {
  if (!isTextInput(input) || (isShown(input) && !isCodeBox(input))) return [];
  const holder = ancestorsOf(input, isShown(input) ? 5 : 1).find(
    (each) => inputsIn(each).length >= FEWEST_CODE_BOXES,
  );
  if (!holder || holder.matches('tr, [role=row]')) return [];
  const boxes = inputsIn(holder);
  const labels = new Set(boxes.flatMap(labelsOf).filter(isShown));
  return boxes.every(isCodeBox) && areInLine(boxes) && labels.size <= 1 ? boxes : [];
}

function codeStartingAt(input: Element): Parts | undefined {
  const inputs = codeBoxesOf(input);
  return inputs[0] === input
    ? { inputs, isCode: true, texts: [inputs.map(({ value }) => value).join('')] }
    : undefined;
}

/** The part that has the focus may be highlighted. */
const hasOwnBox = (input: Element): boolean => standsOut(input) && input !== focusedElement();

/** The drawn box that it shares with the unlabelled inputs after it. */
export function boxOfParts(input: Element): Element | undefined {
  const box = hasOwnBox(input) ? undefined : ancestorsOf(input, 3).find(paintsBox);
  if (!box || heightOf(rectOf(box)) > 3 * heightOf(rectOf(input))) return undefined;
  const inputs = inputsIn(box);
  const isPart = (each: Element): boolean => labelsOf(each).length === 0 && !hasOwnBox(each);
  return inputs.length > 1 && inputs[0] === input && areInLine(inputs) && inputs.slice(1).every(isPart)
    ? box
    : undefined;
}

function boxStartingAt(input: Element): Parts | undefined {
  const box = boxOfParts(input);
  if (!box) return undefined;
  const inputs = inputsIn(box);
  const values = inputs.map(({ type, value }) => (type === 'password' ? '' : value));
  const [left = 0, right = 0] = inputs
    .map((each) => pointIn(rectOf(each)).x)
    .slice(0, 2)
    .sort((a, b) => a - b);
  const isBetween = ({ box: place, element }: Placed): boolean =>
    !isTextInput(element) && left < place.left && place.right < right;
  const separator = plainText(placedIn(box).find(isBetween)?.text ?? '');
  const spaced = separator === ':' ? [] : [plainText(values.join(` ${separator} `))];
  const texts = values.some(Boolean) ? [...spaced, values.join(separator || ' ')] : [''];
  // The start of a range is a value by itself, and the hours of a time are not.
  const own = input.matches('[role=spinbutton]') ? [] : values.slice(0, 1);
  return { inputs, isCode: false, separator, texts: [...texts, ...own] };
}

/** Undefined for a field with one input, and where the name is that of its first input alone. */
export function partsOfField(input: Element, { kind, value }: Locator): Parts | undefined {
  const parts = isTextInput(input) ? (codeStartingAt(input) ?? boxStartingAt(input)) : undefined;
  const second = parts?.inputs[1];
  if (!second || kind === 'xpath') return undefined;
  const selected = kind === 'text' ? [] : (bySelector(document.documentElement, value) ?? []);
  const hasName = (each: Element): boolean =>
    selected.includes(each) ||
    [...NAMING_ATTRIBUTES, 'id', 'name'].some((name) => each.getAttribute(name) === value) ||
    (labelsOf(second).length > 0 && plainNamesOf(each).includes(value));
  return hasName(input) && !hasName(second) ? undefined : parts;
}
