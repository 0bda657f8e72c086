// The text that ::before and ::after draw.
import { plainText } from '../../../common/text/normalize.js';
import { styleOf } from './memo.js';
import { alphaOf, FAINTEST, isRendered, opacityOf } from './paint.js';
import type { Pseudo } from './pseudo-elements.js';
import { writtenTextOf } from './real-nodes.js';
import { isShown, whyBoxIsHidden } from './shown.js';
import { parentOf } from './tree.js';

const ICON_GLYPHS = /[\ue000-\uf8ff]|[\u{f0000}-\u{10fffd}]/gu;

const FEWEST_IN_A_STRIP = 10;

export function isPainted(style: CSSStyleDeclaration): boolean {
  return (
    style.display !== 'none' &&
    style.visibility === 'visible' &&
    Number(style.opacity) * alphaOf(style.color) >= FAINTEST &&
    parseFloat(style.fontSize) > 0 &&
    !style.transform.startsWith('matrix(0, 0,')
  );
}

export function cssTextOf(element: Element, pseudo: Pseudo): string {
  const style = getComputedStyle(element, pseudo);
  if (style.content === 'none') return '';
  // Firefox leaves attr() as it was written.
  const content = style.content.replace(/"(?:[^"\\]|\\.)*"|attr\(([\w-]+)\)/g, (token, name?: string) =>
    name ? `"${(element.getAttribute(name) ?? '').replace(/["\\]/g, '\\$&')}"` : token,
  );
  if (!content.includes('"') || !isPainted(style)) return '';
  let text = '';
  for (const [token, quoted] of content.matchAll(
    /[\w-]+\((?:"(?:[^"\\]|\\.)*"|[^)])*\)|"((?:[^"\\]|\\.)*)"|\//g,
  )) {
    // After a slash comes the text for screen readers.
    if (token === '/') break;
    text += quoted ?? '';
  }
  return text
    .replace(
      /\\([\da-f]{1,6}) ?|\\(.)/gi,
      (_escape, code?: string, character?: string) =>
        character ?? String.fromCodePoint(parseInt(code ?? '', 16)),
    )
    .replace(ICON_GLYPHS, '');
}

const linesIn = (element: Element, pseudo: Pseudo): string[] => cssTextOf(element, pseudo).split('\n');
const isStrip = (lines: string[]): boolean =>
  lines.length >= FEWEST_IN_A_STRIP && /^\d+$/.test(lines[0] ?? '');

/** A counter may slide a strip of all numbers behind a slot. With two strips, the second has the last digits. */
function numberInSlot(element: Element, pseudo: Pseudo): string {
  if (pseudo === '::before' && isStrip(linesIn(element, '::after'))) return '';
  const { top, lineHeight, fontSize } = getComputedStyle(element, pseudo);
  const place = Math.round(-parseFloat(top) / (parseFloat(lineHeight) || parseFloat(fontSize)));
  const [line = '', written] = [linesIn(element, pseudo)[place], plainText(writtenTextOf(element))];
  return line !== '' && Number(written.slice(-line.length)) === Number(line) ? written || line : line;
}

/** An element may be invisible, and let its pseudo-element show in its place. */
function showsPseudoElements(element: Element): boolean {
  if (styleOf(element).visibility === 'visible') return isShown(element);
  const parent = parentOf(element);
  return isRendered(element) && opacityOf(element) >= FAINTEST && parent !== null && !whyBoxIsHidden(parent);
}

export function shownCssTextOf(element: Element, pseudo: Pseudo): string {
  const text = cssTextOf(element, pseudo);
  if (!text.trim() || !showsPseudoElements(element)) return '';
  return isStrip(text.split('\n')) ? numberInSlot(element, pseudo) : text;
}
