import { withoutInvisible } from '../../../common/text/normalize.js';
import { FRAME_MARK } from '../frame-mark.js';
import { checkedStateOf, valuesOf } from './field-state.js';
import { elementOf, handleOf } from './handles.js';
import { styleOf } from './memo.js';
import { isChoice } from './roles.js';
import { byCss } from './selectors.js';
import { piecesOf } from './text-pieces.js';
import { isFrame, isTag } from './tree.js';

/**
 * An element's value or shown text, with its line breaks, for a comparison with another user's. A frame in it is given
 * by its handle. What matches the selector `ignored` is left out. Null if that is not a selector.
 */
export function contentOf(handle: string, ignored: string | null): (string | { frame: string })[] | null {
  const root = elementOf(handle);
  const skipped = ignored === null ? [] : byCss(root, ignored);
  if (!skipped) return null;
  const own = stateOf(root);
  if (own !== undefined) return [own];
  const pieces = piecesOf(root, { keepsBreaks: true, skips: new Set(skipped), fieldText: stateOf }).filter(
    ({ isFromCss }) => !isFromCss,
  );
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
  const tidy = withoutInvisible(text).replaceAll('\u00a0', ' ').replace(/ +$/gm, '').normalize('NFC').trim();
  return tidy.split(FRAME_MARK).flatMap((part, index) => [part, frames[index] ?? '']);
}

export const bodyHandle = (): string => handleOf(document.body ?? document.documentElement);

function keepsSpaces(element: Element): boolean {
  return isTag(element, 'textarea') || /^(pre|break-spaces)/.test(styleOf(element).whiteSpace);
}

/** What a field holds, which is no text of the page and yet must be the same for all. */
function stateOf(element: Element): string | undefined {
  if (isTag(element, 'input') && isChoice(element)) return checkedStateOf(element) === true ? '[x]' : '[ ]';
  return isTag(element, 'input') || isTag(element, 'textarea') || isTag(element, 'select')
    ? (valuesOf(element)[0] ?? '')
    : undefined;
}
