import { plainText, withoutInvisible } from '../../../common/text/normalize.js';
import { FRAME_MARK } from '../frame-mark.js';
import { hasArea, heightOf, widthOf } from '../boxes.js';
import { checkedStateOf, valuesOf } from './field-state.js';
import { elementOf, handleOf } from './handles.js';
import { rectOf, styleOf } from './memo.js';
import { isChoice, roleOf } from './roles.js';
import { byCss } from './selectors.js';
import { isShown } from './shown.js';
import { piecesOf, type Piece } from './text-pieces.js';
import { ancestorsOf, isFrame, isTag, neighboursOf } from './tree.js';

const [EMPTY, UNTICKED, TICKED] = ['[]', '[ ]', '[x]'];

/**
 * An element's value or shown text, with its line breaks, for a comparison with another user's. A frame in it is given
 * by its handle. What matches the selector `ignored` is left out. Null if that is not a selector.
 */
export function contentOf(handle: string, ignored: string | null): (string | { frame: string })[] | null {
  const root = elementOf(handle);
  const skipped = ignored === null ? [] : byCss(root, ignored);
  if (!skipped) return null;
  const own = isTag(root, 'input') && isChoice(root) ? markOf(root, true) : valueOf(root);
  if (own !== undefined) return [own];
  const pieces = piecesOf(root, { keepsBreaks: true, skips: new Set(skipped), fieldText: valueOf, markOf });
  // Empty places, a placeholder and boxes that are not ticked are nothing to compare.
  const isNothing = ({ text, element, isFromCss, isMark }: Piece): boolean =>
    isMark
      ? [EMPTY, UNTICKED].includes(text)
      : isFromCss || (!isFrame(element) && plainText(text) === '') || isPlaceholder(element);
  if (pieces.every(isNothing)) return [''];
  const frames = pieces
    .filter(({ element }) => isFrame(element))
    .map(({ element }) => ({ frame: handleOf(element) }));
  const text = pieces.reduce((before, { gap, text, element }) => {
    if (keepsSpaces(element)) return before + (gap === ' ' && before.endsWith(' ') ? '' : gap) + text;
    const added = (gap === '\n' ? '' : gap) + text;
    const start = gap === '\n' ? `${before}\n` : before;
    return (
      start + added.replace(/[\t\n\r ]+/g, ' ').replace(/[ \n]$/.test(start.slice(-1)) ? /^ / : /^$/, '')
    );
  }, '');
  const tidy = withoutInvisible(text)
    .replaceAll('\u00a0', ' ')
    .replace(/ +$/gm, '')
    .replace(/^\n/, '')
    .normalize('NFC');
  return tidy.split(FRAME_MARK).flatMap((part, index) => [part, frames[index] ?? '']);
}

export const bodyHandle = (): string => handleOf(document.body ?? document.documentElement);

/** An editor's prompt that is an element: it is named so, and is no part of what can be edited. */
function isPlaceholder(element: Element): boolean {
  return [element, ...ancestorsOf(element, 1)].some(
    (each) =>
      /placeholder/i.test([...each.classList, ...each.getAttributeNames()].join()) &&
      (each.matches('[contenteditable=false], [aria-hidden=true]') || styleOf(each).pointerEvents === 'none'),
  );
}

function keepsSpaces(element: Element): boolean {
  return isTag(element, 'textarea') || /^(pre|break-spaces)/.test(styleOf(element).whiteSpace);
}

/** What a field holds, which is no text of the page and yet must be the same for all. */
function valueOf(element: Element): string | undefined {
  if (isTag(element, 'input') && isChoice(element)) return undefined;
  if (isTag(element, 'input') && element.type === 'password') return '•'.repeat(element.value.length);
  if (isTag(element, 'select') && (element.multiple || element.size > 1))
    return [...element.options]
      .map(({ label, selected }) => (selected ? `${label} ${TICKED}` : label))
      .join(', ');
  return isTag(element, 'input') || isTag(element, 'textarea') || isTag(element, 'select')
    ? (valuesOf(element)[0] ?? '')
    : undefined;
}

/** A control's state, or a place that is empty: an X on a board means something else in another square. */
function markOf(element: Element, isEmpty: boolean): string | undefined {
  const role = roleOf(element) ?? '';
  const hasState =
    isChoice(element) || element.matches('[aria-checked], [aria-pressed], [aria-selected=true]');
  const level =
    isTag(element, 'progress') || isTag(element, 'meter')
      ? String(element.value)
      : element.getAttribute('aria-valuenow');
  const isPlace =
    isEmpty &&
    (/cell$|header$|^(button|listitem)$/.test(role) || valueOf(element) === '' || isOneOfSeveral(element));
  if (
    (!hasState && level === null && !isPlace) ||
    !(
      isShown(element) ||
      (isPlace && element.checkVisibility({ visibilityProperty: true }) && hasArea(rectOf(element)))
    )
  )
    return undefined;
  if (hasState) return checkedStateOf(element) === true ? TICKED : UNTICKED;
  return level === null ? EMPTY : `[${level}]`;
}

/** It has its own room in the layout, beside a box of the same kind and size. A caret or a selection has none. */
function isOneOfSeveral(element: Element): boolean {
  const box = rectOf(element);
  const isAlike = (other: Element): boolean =>
    other.localName === element.localName &&
    [widthOf, heightOf].every((side) => Math.abs(side(rectOf(other)) - side(box)) <= 1);
  return (
    hasArea(box) && !/absolute|fixed/.test(styleOf(element).position) && neighboursOf(element).some(isAlike)
  );
}
