// The text that one document shows.
import { hasText, plainText } from '../../../common/text/normalize.js';
import { wordAround } from '../../../common/text/whole-words.js';
import type { Scope } from '../../locator.js';
import type { Reading } from '../../screen.js';
import { rectsOfText, type Box } from '../boxes.js';
import { FRAME_MARK } from '../frame-mark.js';
import { doubtBeyond, lookAtOpened, lookBeside, type Beyond } from './beyond.js';
import { keyOf } from './candidates.js';
import { clipInside } from './clipping.js';
import { nameElement } from './describe.js';
import { draftAround } from './drafts.js';
import { codeIn, valuesOf } from './field-state.js';
import { asInnerFrame } from './frames.js';
import { typedTexts } from './key-guard.js';
import { enter, virtualListsFor, type Onward } from './look.js';
import { awaitingScroll } from './on-scroll.js';
import { opaqueCoverOver } from './opaque-covers.js';
import { writtenTextOf } from './real-nodes.js';
import { isTextInput, kindOf, takesText } from './roles.js';
import { areasOf, isShown } from './shown.js';
import { spell } from './spellings.js';
import { piecesOf, type Piece } from './text-pieces.js';
import { childrenOf, contains, isCode, isElement, isFrame, isTag, subtreeOf } from './tree.js';

const MOST_LEAVES = 5;

function coverOverWanted(pieces: Piece[], wanted: string): Reading['covered'] {
  const [whole, words] = [keyOf(wanted), wanted.split(' ').map(keyOf)];
  // Of a text that holds the wanted one, only those letters count.
  const linesFor = ({ node, lines }: Piece): Box[] | undefined => {
    const [first, last] = [node?.data.indexOf(wanted) ?? -1, node?.data.lastIndexOf(wanted) ?? -1];
    return node && first >= 0 ? rectsOfText(node, first, last + wanted.length) : lines;
  };
  const coverOf = (piece: Piece): string | undefined => {
    const { element } = piece;
    const areas = linesFor(piece)?.map((box) => ({ box, element, clip: clipInside(element), isText: true }));
    return isFrame(element) ? undefined : opaqueCoverOver(areas ?? areasOf(element));
  };
  if (
    pieces.some(
      (piece) =>
        keyOf(piece.text).includes(whole) && plainText(piece.text).includes(wanted) && !coverOf(piece),
    )
  )
    return undefined;
  const covered = new Map<Piece, string>();
  for (const piece of pieces) {
    const key = keyOf(piece.text);
    const cover =
      whole.includes(key) || words.some((word) => key.includes(word)) ? coverOf(piece) : undefined;
    if (cover) covered.set(piece, cover);
  }
  const [, first] = [...covered].find(([{ text }]) => keyOf(text).includes(whole)) ?? [...covered][0] ?? [];
  return first ? { by: first, spellings: spell(pieces.filter((piece) => !covered.has(piece))) } : undefined;
}

/** The spellings of a small element that plainly shows the text. Reading all of a long page takes seconds. */
function leafShowing(scope: Element, wanted: string): string[] | undefined {
  const leaves = subtreeOf(scope).filter(
    (each) => each.childElementCount === 0 && each.textContent?.includes(wanted) && !draftAround(each),
  );
  for (const leaf of leaves.slice(-MOST_LEAVES)) {
    const pieces = piecesOf(leaf, { byLine: true }).filter(({ isIcon }) => !isIcon);
    const spellings = spell(pieces);
    const isWhole = spellings.every((text) => !wordAround(plainText(text), wanted));
    if (hasText(spellings, wanted) && isWhole && !coverOverWanted(pieces, wanted)) return spellings;
  }
  return undefined;
}

/** A scope in the box itself asks for what that holds. */
function onlyDraftWith(pieces: Piece[], wanted: string, scope: Element): string | undefined {
  const [box] = pieces.flatMap(({ element }) => draftAround(element) ?? []);
  if (!box || contains(box, scope)) return undefined;
  const others = pieces.filter(({ element }) => !draftAround(element));
  return hasText(spell(others), wanted) ? undefined : nameElement(box);
}

/** The smallest elements that have this key of a text in their markup, whether or not they show it. */
function holdersOf(element: Element, key: string): Element[] {
  if (isCode(element) || !keyOf(writtenTextOf(element)).includes(key)) return [];
  const inner = childrenOf(element)
    .filter(isElement)
    .flatMap((child) => holdersOf(child, key));
  return inner.length > 0 ? inner : [element];
}

/** The field shows a result or a choice, and not what was typed. A form may disable its field while it sends that. */
function showsPagesText(field: Element): boolean {
  const typed = typedTexts.get(field);
  if (field.matches(':disabled')) return typed === undefined;
  const isSearch = field.closest('[type=search], [role=search], search') !== null;
  const isTyped = typed !== undefined && (field as HTMLInputElement).value.endsWith(typed);
  return kindOf(field) === 'combobox' && !isSearch && !isTyped;
}

/** Where a person may read a text that is none of the page's. What a canvas draws, it may repeat for screen readers. */
function whyItMayShow(scope: Element, wanted: string, fields: Element[]): string | undefined {
  const output = fields.find(showsPagesText);
  if (output) return `It is the value of ${nameElement(output)}`;
  if (hasText(codeIn(scope), wanted)) return 'It is in a code editor, in lines that are not in view';
  const drawsIt = (each: Element): boolean =>
    isTag(each, 'canvas') &&
    each.querySelector('[role=gridcell], td') !== null &&
    plainText(each.textContent).includes(wanted) &&
    isShown(each);
  return subtreeOf(scope).some(drawsIt) ? 'It is in a table that is drawn on a canvas' : undefined;
}

function textsOf(part: Element, counts: (field: Element) => boolean = showsPagesText): string[] {
  const fieldText = (field: Element): string | undefined =>
    isTextInput(field) && field.type !== 'password' && counts(field) ? field.value : undefined;
  return [...spell(piecesOf(part, { byLine: true, fieldText })), ...codeIn(part)];
}

/** What a title may stand for besides its part's text: the values of fields, and other parts. */
function textsBeside(part: Element, field: Element | undefined, beyond: Beyond | undefined): string[] {
  const withValues = (each: Element): string[] => textsOf(each, () => true);
  return [
    ...(subtreeOf(part).some(takesText) ? withValues(part) : []),
    ...(field ? valuesOf(field) : []),
    ...lookBeside(beyond, withValues).flat(),
    // A number may be a tab's own count.
    ...lookAtOpened(beyond, textsOf).flatMap((texts) => texts.map((text) => text.replace(/\d+/g, ''))),
  ];
}

/** With no wanted text, only the spellings are worked out. With one, they may be those of a part that shows it. */
export function read(scopes: Scope[], wanted: string, root?: Element): Reading & Onward {
  const { element, frames, field, beyond, ...look } = enter(scopes, true, root);
  if (!element) return { ...look, frames: frames.map(asInnerFrame), spellings: [] };
  const ofLeaf = wanted === '' ? undefined : leafShowing(element, wanted);
  if (ofLeaf) return { ...look, frames: [], spellings: ofLeaf };
  const all = piecesOf(element, { byLine: true });
  const pieces = all
    .filter(({ isIcon }) => !isIcon)
    .map((piece) =>
      isFrame(piece.element) ? piece : { ...piece, text: piece.text.replaceAll(FRAME_MARK, '') },
    );
  const holdsWanted = (each: Element): boolean =>
    takesText(each) && 'value' in each && isShown(each) && plainText(String(each.value)).includes(wanted);
  const fields = wanted === '' ? [] : subtreeOf(element).filter(holdsWanted);
  const spellings = spell(pieces);
  const isShownHere = hasText(spellings, wanted);
  const mayShowIt = isShownHere || self !== top || frames.length > 0;
  const whyInDoubt = (): string | undefined => {
    if (field && hasText(valuesOf(field), wanted)) return `It is the value of ${nameElement(field)}`;
    if (all.some(({ isIcon, text }) => isIcon && text.trim() === wanted))
      return 'It is the name of an icon (check that with: the "…" element is visible)';
    return (
      whyItMayShow(element, wanted, fields) ??
      doubtBeyond(beyond, wanted, (part) => hasText(textsOf(part), wanted))
    );
  };
  return {
    ...look,
    frames: pieces.filter((piece) => isFrame(piece.element)).map((piece) => asInnerFrame(piece.element)),
    spellings,
    covered: wanted !== '' && mayShowIt ? coverOverWanted(pieces, wanted) : undefined,
    awaitScroll:
      isShownHere || wanted === '' ? [] : awaitingScroll([...holdersOf(element, keyOf(wanted)), ...frames]),
    draft: isShownHere && wanted !== '' && !field ? onlyDraftWith(pieces, wanted, element) : undefined,
    field: fields[0] && nameElement(fields[0]),
    beside: wanted === '' ? textsBeside(element, field, beyond) : undefined,
    doubt: look.doubt ?? (wanted === '' || isShownHere ? undefined : whyInDoubt()),
    hasVirtualList:
      (wanted === '' || !isShownHere) &&
      virtualListsFor({ isNegative: true }, { element, beyond }).length > 0,
  };
}
