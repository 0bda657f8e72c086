// The shown text of a part of the page, piece by piece, in reading order.
import { FRAME_MARK } from '../frame-mark.js';
import { grown, heightOf, rectsOfText, widthOf, type Box } from '../boxes.js';
import { clipInside, clipThatHides } from './clipping.js';
import { isPainted, shownCssTextOf } from './css-text.js';
import { styleOf } from './memo.js';
import { isRendered } from './paint.js';
import { PSEUDO_ELEMENTS } from './pseudo-elements.js';
import {
  isReplaced,
  isShown,
  linesOf,
  ownBoxesOf,
  whyBoxIsHidden,
  whyLinesAreHidden,
  whyTextIsHidden,
} from './shown.js';
import { childrenOf, isCode, isElement, isFrame, isTag, isText } from './tree.js';

export interface Piece {
  text: string;
  element: Element;
  /** What the markup puts between the last piece and this one. */
  gap: '' | ' ' | '\n';
  /** Where it is. Text from CSS and in controls has no place of its own. */
  lines?: Box[];
  node?: Text;
  isFromCss?: boolean;
  /** A font draws the word as a picture. */
  isIcon?: boolean;
  /** It stands for a state or an empty place, and is no text. */
  isMark?: boolean;
}

/** As Material Icons does with "cancel". The word itself shows until the font has loaded. */
function isIconName({ data }: Text, element: Element, [line, another]: Box[]): boolean {
  if (!line || another || widthOf(line) > 1.5 * heightOf(line) || !/^\s*[\w-]{3,}\s*$/.test(data))
    return false;
  return /^[^,]*(icon|symbols|awesome)/i.test(styleOf(element).fontFamily);
}

/** What a control shows that the user has not typed. */
export function controlTextOf(element: Element): string {
  if (isTag(element, 'select'))
    return [...element.options]
      .filter(isShown)
      .map(({ label }) => label)
      .join('\n');
  if (!isTag(element, 'input') && !isTag(element, 'textarea')) return '';
  const { type, value } = element;
  if (/^(button|submit|reset)$/.test(type))
    return element.getAttribute('value') ?? { submit: 'Submit', reset: 'Reset' }[type] ?? '';
  if (element.matches(':placeholder-shown'))
    return isPainted(getComputedStyle(element, '::placeholder')) ? element.placeholder : '';
  return element.readOnly && !/^(password|checkbox|radio|range|color|file|image)$/.test(type) ? value : '';
}

/** The words of a text that has lost some of them to clipping. */
function unclippedWords(node: Text, parent: Element): string {
  const lines = linesOf(node);
  const ends = lines.flatMap(({ left, top, right, bottom }) => [
    { left, top, right: left + 4, bottom },
    { left: right - 4, top, right, bottom },
  ]);
  if (ends.every((end) => !clipThatHides(grown(end, 0, -heightOf(end) / 5), clipInside(parent))))
    return node.data;
  return node.data.replace(/\S+/g, (word, start: number) =>
    whyLinesAreHidden(rectsOfText(node, start, start + word.length), parent) ? '' : word,
  );
}

interface ReadingOptions {
  /** Words that are clipped away are left out of a text. Otherwise a text counts whole or not at all. */
  byLine?: boolean;
  /** An empty line is a piece of its own. */
  keepsBreaks?: boolean;
  skips?: Set<Element>;
  /** What stands for a field, in place of the text that it shows by itself. */
  fieldText?: (element: Element) => string | undefined;
  /** What follows an element's own pieces, such as its state. */
  markOf?: (element: Element, isEmpty: boolean) => string | undefined;
}

export function piecesOf(
  root: Element,
  { byLine, keepsBreaks, skips, fieldText, markOf }: ReadingOptions = {},
): Piece[] {
  const pieces: Piece[] = [];
  let gap: Piece['gap'] = '';
  const separate = (by: Piece['gap']): void => void (gap = gap === '\n' ? gap : by);
  const add = (piece: Omit<Piece, 'gap'>): void => {
    pieces.push({ ...piece, gap });
    // Spellings without the text from CSS still need the gap before it.
    if (!piece.isFromCss && !piece.isIcon) gap = '';
  };
  const addFromCss = (element: Element, pseudo: '::before' | '::after'): void => {
    const text = shownCssTextOf(element, pseudo);
    if (text) add({ text, element, isFromCss: true });
  };
  // daisyUI draws a tab as a radio button with its name on it.
  const addFromChoice = (element: Element): void => {
    for (const pseudo of styleOf(element).appearance === 'none' ? PSEUDO_ELEMENTS : []) {
      const text = shownCssTextOf(element, pseudo);
      if (/[\p{L}\p{N}]/u.test(text)) add({ text: ` ${text} `, element, isFromCss: true });
    }
  };
  const addReplaced = (element: Element): void => {
    const text = isFrame(element)
      ? FRAME_MARK
      : isTag(element, 'option')
        ? element.label
        : (fieldText?.(element) ?? controlTextOf(element));
    const isHidden = (): unknown =>
      isFrame(element)
        ? whyBoxIsHidden(element)
        : isTag(element, 'option')
          ? !isShown(element)
          : (whyBoxIsHidden(element) ?? whyLinesAreHidden(ownBoxesOf(element), element));
    if (text === '' || isHidden()) return;
    separate(' ');
    add({ text, element });
    separate(' ');
  };
  const visit = (element: Element): void => {
    if (keepsBreaks && isTag(element, 'br') && isRendered(element) && gap === '\n')
      add({ text: '', element });
    if (isTag(element, 'br'))
      return isRendered(element) || styleOf(element).display !== 'none' ? separate('\n') : undefined;
    if (isTag(element, 'option')) return addReplaced(element);
    if (skips?.has(element) || isCode(element) || !isRendered(element)) return;
    const { display } = styleOf(element);
    const edge = /^(inline|contents|ruby)/.test(display) ? undefined : display === 'table-cell' ? ' ' : '\n';
    if (edge) separate(edge);
    const before = pieces.length;
    if (element.localName === 'input' && element.matches('[type=radio], [type=checkbox]'))
      addFromChoice(element);
    else if (isReplaced(element)) addReplaced(element);
    else {
      addFromCss(element, '::before');
      for (const child of childrenOf(element)) {
        if (isElement(child)) visit(child);
        else if (!isText(child) || child.data === '') continue;
        else if (
          keepsBreaks &&
          /^\s*\n\s*$/.test(child.data) &&
          /^(pre|break-spaces)/.test(styleOf(element).whiteSpace)
        )
          add({ text: child.data, element });
        else if (!/[^\s]|\ufeff/.test(child.data)) separate(' ');
        else if (!whyTextIsHidden(child))
          add({
            text: byLine ? unclippedWords(child, element) : child.data,
            element,
            lines: linesOf(child),
            node: child,
            isIcon: isIconName(child, element, linesOf(child)),
          });
      }
      addFromCss(element, '::after');
    }
    const mark = markOf?.(element, pieces.length === before);
    if (mark) {
      separate(' ');
      add({ text: mark, element, isMark: true });
      separate(' ');
    }
    if (edge) separate(edge);
  };
  visit(root);
  return pieces;
}
