// A chat's box for a message may be an editor. What was typed there is then a text of the page, though it has not been sent.
import { heightOf } from '../boxes.js';
import { typedTexts } from './key-guard.js';
import { rectOf } from './memo.js';
import { ABOUT_A_MESSAGE } from './tag-fields.js';
import { plainNamesOf } from './names.js';
import { kindOf } from './roles.js';
import { closest } from './tree.js';

/** In pixels. A document's editor is taller. */
const TALLEST = 80;

/** The box that the element is in, if this user has typed a message there. */
export function draftAround(element: Element): Element | undefined {
  const box = (element as Partial<HTMLElement>).isContentEditable
    ? closest(element, (each) => typedTexts.has(each))
    : undefined;
  if (!box || kindOf(box) === undefined || box === document.body) return undefined;
  const isCalledSo = plainNamesOf(box).some((name) => ABOUT_A_MESSAGE.test(name));
  return isCalledSo || heightOf(rectOf(box)) <= TALLEST ? box : undefined;
}
