// One text can be spelt in several ways: as written, and as CSS shows it.
import { plainText } from '../../../common/text/normalize.js';
import { FRAME_MARK } from '../frame-mark.js';
import { heightOf } from '../boxes.js';
import { perLook, styleOf } from './memo.js';
import { piecesOf, type Piece } from './text-pieces.js';

function transformed(text: string, element: Element, startsWord: boolean): string {
  const { textTransform } = styleOf(element);
  if (textTransform === 'none') return text;
  if (textTransform === 'capitalize')
    return text.replace(/(?<![\p{L}\p{N}\p{M}'’_\u00ad])\p{L}/gu, (letter, index: number) =>
      index > 0 || startsWord ? letter.toUpperCase() : letter,
    );
  const language = /^[a-z]{2,3}\b/i.exec(element.closest('[lang]')?.getAttribute('lang') ?? '')?.[0] ?? 'en';
  if (textTransform === 'uppercase') return text.toLocaleUpperCase(language);
  return textTransform === 'lowercase' ? text.toLocaleLowerCase(language) : text;
}

/** In line heights. Undefined unless both pieces are on one line. */
function distanceBetween(last: Piece | undefined, { lines }: Piece): number | undefined {
  const [before, after] = [last?.lines?.[last.lines.length - 1], lines?.[0]];
  if (!before || !after || Math.abs(after.bottom - before.bottom) > heightOf(after) / 2) return undefined;
  return Math.max(after.left - before.right, before.left - after.right) / heightOf(after);
}

/** Boxes that touch read as one word, and a margin reads as a space, whatever the markup has. */
function gapOnScreen(last: Piece | undefined, piece: Piece): string {
  if (last?.isFromCss) return '';
  const distance = distanceBetween(last, piece);
  if (distance === undefined) return piece.gap;
  return distance > 1 / 8 ? ' ' : '';
}

/** As `innerText` would have it, as written, and as laid out with the text from CSS and the names of icons. */
export function spell(pieces: Piece[]): [displayed: string, written: string, laidOut: string] {
  let [displayed, written, laidOut] = ['', '', ''];
  let last: Piece | undefined;
  for (const piece of pieces) {
    const text = piece.text.replace(/[\t\n\r]/g, ' ');
    const shown = transformed(
      text,
      piece.element,
      piece.gap !== '' || !/[\p{L}\p{N}]$/u.test(last?.text ?? ''),
    );
    laidOut += gapOnScreen(last, piece) + shown;
    // A 3 and a 9 that stand far apart are not 39 in any spelling.
    const gap = piece.gap || ((distanceBetween(last, piece) ?? 0) > 1 ? ' ' : '');
    last = piece;
    if (piece.isFromCss || piece.isIcon) continue;
    displayed += gap + shown;
    written += gap + text;
  }
  return [displayed, written, laidOut];
}

/** An element's shown text in each spelling, the displayed one first. Frames in it leave their marks. */
export const markedSpellingsOf = perLook((element: Element): string[] =>
  spell(piecesOf(element)).map(plainText),
);

export function spellingsOf(element: Element): string[] {
  return markedSpellingsOf(element).map((text) =>
    text.includes(FRAME_MARK) ? plainText(text.replaceAll(FRAME_MARK, '')) : text,
  );
}

export function shownTextOf(element: Element): string {
  return spellingsOf(element).find(Boolean) ?? '';
}
