// The answer to Node's question about one document: what does this name mean?
import { plainText } from '../../../common/text/normalize.js';
import { isWatchedForLeaving, wasToBeLeft } from '../../leaving.js';
import { loadFailure } from '../../load-failure.js';
import { type Locator, type Scope } from '../../locator.js';
import type { Look, Match, Query, Search } from '../../screen.js';
import { FRAME_MARK } from '../frame-mark.js';
import { affixesOf } from './affixes.js';
import { whyNotClickable } from './aim.js';
import { allMeant, doubtBeyond, type Beyond } from './beyond.js';
import { hasUnshownChoices } from './chosen-text.js';
import { codeEditorOf } from './code-editors.js';
import { cellsUnderGroup, cellUnder } from './columns.js';
import { coverOverMatch } from './covered-matches.js';
import { describe, describeNearest, nameElement, whyBlocked } from './describe.js';
import { draftAround } from './drafts.js';
import { listedBy } from './option-marks.js';
import { errorsOf } from './field-groups.js';
import { partsOfField } from './field-parts.js';
import {
  checkedStateOf,
  isEnabled,
  isReadOnly,
  isUsable,
  optionsOf,
  soleControlOf,
  valuesOf,
  wrapsDisabledControls,
} from './field-state.js';
import { asFound } from './found-fields.js';
import { asInnerFrame, type InnerFrame } from './frames.js';
import { elementOf, handleOf } from './handles.js';
import { labelsOf } from './labels.js';
import { locate } from './locate.js';
import { plainNamesOf } from './names.js';
import { nearMissIn } from './near-misses.js';
import { awaitingScroll } from './on-scroll.js';
import { shownChildrenOf } from './parts.js';
import { noteAtRest } from './placeholder-choices.js';
import { looksLikePrompt } from './prompts.js';
import { writtenTextOf } from './real-nodes.js';
import { isChoice, isTextInput, kindOf, takesText, valueKindOf } from './roles.js';
import { resolveScope } from './scopes.js';
import type { Found } from './screen-order.js';
import { isShown, shownFramesIn } from './shown.js';
import { byCss, bySelector, byXPath, isBrokenSelector } from './selectors.js';
import { shownTextOf, spell } from './spellings.js';
import { editorFrameBeside } from './stand-in-editors.js';
import { surroundings } from './surroundings.js';
import { piecesOf } from './text-pieces.js';
import { endNarrowing, isElement, isTag, narrow, subtreeOf } from './tree.js';
import { isInList, virtualListsIn, type Layout, type VirtualList } from './virtual-lists.js';
import { IS_WEBKIT } from './webkit.js';

/** Hit tests are slow on a large page, so only this many matches get them. */
const MOST_EXAMINED = 30;
const MOST_DESCRIBED = 5;

/** Where to go on looking: in these frames, and there in the scopes that this document does not have. */
export interface Onward {
  frames: InnerFrame[];
  scopesLeft: Scope[];
  /** The handles of what may show once it is scrolled to. */
  awaitScroll?: string[];
}

/** A match whose text has the marks of these frames in it. */
export type PageMatch = Match & { innerFrames?: InnerFrame[] };

export function doubt(): string | undefined {
  const where = self === top ? '' : ' in a frame';
  if (loadFailure() !== null) return `The browser shows its own error page${where}`;
  if (isWatchedForLeaving() && wasToBeLeft())
    return 'The browser set out for another page or asks a question, and has stayed on this one';
  const [{ responseStatus = 0 } = {}] = performance.getEntriesByType(
    'navigation',
  ) as PerformanceNavigationTiming[];
  if (responseStatus >= 500 && !document.body?.firstChild)
    return `The server answered ${responseStatus} with an empty page${where}`;
  // WebKit gives no status, and leaves a frame that may not be shown as a blank page with no origin.
  if (IS_WEBKIT && !document.body?.firstChild && !document.head?.firstChild) {
    if (self === top && /^https?:/.test(document.URL)) return 'The server answered with an empty page';
    if (self !== top && origin === 'null' && document.URL !== 'about:srcdoc')
      return 'The browser shows nothing in a frame';
  }
  const isBlank = self === top && /^(about:blank|data:,)$/.test(document.URL) && !document.body?.firstChild;
  return isBlank || /^(chrome|edge):\/\/new/.test(document.URL) ? 'No page is open' : undefined;
}

/** Where the scopes have led. */
interface Entered extends Look, Pick<Onward, 'scopesLeft'> {
  element?: Element;
  frames: Element[];
  /** The field that the last scope names. */
  field?: Element;
  /** For what else the last scope may mean. */
  beyond?: Beyond;
}

export function enter(scopes: Scope[], explains = false, root: Element = document.documentElement): Entered {
  let element = root;
  let last: Pick<Entered, 'field' | 'beyond'> = {};
  for (const [index, scope] of scopes.entries()) {
    const found = resolveScope(element, scope);
    if (found.length !== 1 || !found[0]) {
      const candidates = !explains
        ? []
        : found.length > 0
          ? found
              .slice(0, MOST_DESCRIBED)
              .map(({ element: each, only }) => describe(only?.find(isElement) ?? each))
          : describeNearest(element, scope.locator.value, 'see');
      const frames = found.length === 0 ? shownFramesIn(element) : [];
      return {
        doubt: doubt(),
        scopeMiss: { scope, count: found.length, candidates },
        frames,
        scopesLeft: scopes.slice(index),
      };
    }
    last = { field: found[0].field, beyond: { scope, part: found[0], within: element } };
    element = found[0].element;
    if (found[0].only) narrow(element, found[0].only);
  }
  return { ...last, doubt: doubt(), element, frames: shownFramesIn(element), scopesLeft: [] };
}

/** The lists in which scrolling may change the answer. This ends the narrowing to the scope. */
export function virtualListsFor(
  { purpose, isNegative }: Partial<Query>,
  { element, beyond }: Pick<Entered, 'element' | 'beyond'>,
  found: Found[] = [],
): (VirtualList & Layout)[] {
  if (!element || !(isNegative || purpose === 'list' || purpose === 'value')) return [];
  endNarrowing();
  return virtualListsIn(() =>
    isNegative || purpose === 'list'
      ? beyond
        ? allMeant(beyond)
        : [element]
      : found.slice(0, MOST_EXAMINED).map((each) => codeEditorOf(each.element) ?? each.element),
  );
}

function showsPicture(element: Element, control: Element): boolean | undefined {
  if (kindOf(control) === 'editable') return [...control.querySelectorAll('img[src]')].some(isShown);
  return kindOf(control) ? undefined : shownChildrenOf(element).length > 0;
}

function whyOutOfReach(
  { element, isText }: Found,
  { aims, purpose }: Partial<Query>,
  examines: boolean,
): string | undefined {
  if (aims) return whyBlocked(element) ?? whyNotClickable(element, { isText });
  return examines || purpose !== 'list' ? whyBlocked(element) : undefined;
}

/** A cell that is only a field shows that field's value. A choice has none but its state. */
function fieldOrCell(cell: Element): Element {
  const control = soleControlOf(cell);
  return kindOf(control) && !isChoice(control) ? control : cell;
}

/** In a cell, a field's value counts beside other text, such as its unit. */
function textWithTyped(cell: Element, { spellings }: Match): Partial<Match> {
  const valueOf = (each: Element): string | undefined =>
    isTextInput(each) && each.type !== 'password' && each.value ? each.value : undefined;
  if (kindOf(cell) || !cell.querySelector('input') || !subtreeOf(cell).some(valueOf)) return {};
  const all = spell(piecesOf(cell, { fieldText: valueOf })).map(plainText);
  return { text: all[0], spellings: [...all, ...spellings] };
}

function otherValuesOf(cell: Element, group: Element[]): string[] {
  const [firstLine = ''] = cell.childElementCount > 0 ? spell(piecesOf(cell))[0].trim().split('\n') : [];
  return [plainText(firstLine), ...group.map(shownTextOf)].filter(Boolean);
}

/** A selector means the input alone. */
const isNamedBySelector = (field: Element, { kind, value }: Locator): boolean =>
  kind === 'css' ||
  kind === 'xpath' ||
  (kind !== 'text' && takesText(field) && !!bySelector(document.documentElement, value)?.includes(field));

function matchOf({ element, ...found }: Found, query: Partial<Query>, examines: boolean): PageMatch {
  if (kindOf(element) === 'combobox') noteAtRest(element);
  const isOneValue = query.reads && (query.purpose === 'field' || query.purpose === 'value');
  const parts = isOneValue && examines && query.locator ? partsOfField(element, query.locator) : undefined;
  const spellings = parts?.texts ?? (query.reads ? valuesOf(element) : []);
  const control = query.reads && query.purpose !== 'field' ? soleControlOf(element) : element;
  const select = isTag(element, 'option') && element.closest('select');
  const draft = found.isText && query.purpose !== 'point' ? draftAround(element) : undefined;
  // An action finds out by its own hit tests what is in its way.
  const isLookedAt = (examines || surroundings().covers?.length) && query.purpose !== 'point';
  return {
    ...found,
    handle: handleOf(element),
    kind: valueKindOf(element),
    blocked: found.usable ? whyOutOfReach({ element, ...found }, query, examines) : undefined,
    cover: isLookedAt ? coverOverMatch({ element, ...found }) : undefined,
    draft: draft && nameElement(draft),
    text: spellings.find(Boolean) ?? '',
    isPicture: query.reads && !spellings.some(Boolean) ? showsPicture(element, control) : undefined,
    spellings,
    parts: parts && { handles: parts.inputs.map(handleOf), isCode: parts.isCode, separator: parts.separator },
    innerFrames: spellings[0]?.includes(FRAME_MARK) ? shownFramesIn(element).map(asInnerFrame) : undefined,
    labels: isChoice(element)
      ? plainNamesOf(element)
      : kindOf(element) === 'file'
        ? labelsOf(element).map((label) => plainText(writtenTextOf(label)))
        : undefined,
    enabled:
      isEnabled(element) && !(query.reads && query.purpose !== 'field' && wrapsDisabledControls(element)),
    isAbridged: query.reads && query.purpose === 'value' ? hasUnshownChoices(element) : undefined,
    errors: query.reads && query.purpose === 'value' && examines ? errorsOf(element) : undefined,
    listed: query.reads && query.purpose === 'value' && examines ? listedBy(element) : undefined,
    affixes:
      isOneValue && examines && query.locator && !isNamedBySelector(element, query.locator)
        ? affixesOf(element).map(({ text, mayBeChoice }) => ({ text, mayBeChoice }))
        : undefined,
    looksLikePrompt:
      query.reads && valueKindOf(element) === 'combobox' && isEnabled(element) && !isReadOnly(element)
        ? looksLikePrompt(element)
        : undefined,
    readOnly: isReadOnly(element),
    takesText:
      takesText(element) && !isReadOnly(element) && !element.matches('[role=combobox][inputmode=none]'),
    checked: checkedStateOf(isChoice(control) ? control : element),
    select: select ? { handle: handleOf(select), isUsable: isUsable(select) } : undefined,
    options: isTag(element, 'select') ? optionsOf(element) : undefined,
    attributes: Object.fromEntries(
      element.getAttributeNames().map((name) => [name, element.getAttribute(name) ?? '']),
    ),
    columns: query.columns?.map((column) => {
      const underHeader = cellUnder(element, column);
      const cells = underHeader ? [asFound(fieldOrCell(underHeader))] : locate(element, column, 'see');
      const cell = cells.find(({ hidden }) => !hidden) ?? cells[0];
      const match = cell && matchOf(cell, { reads: true, aims: query.aims, purpose: 'list' }, false);
      return match
        ? {
            ...match,
            ...textWithTyped(cell.element, match),
            otherValues: otherValuesOf(cell.element, cellsUnderGroup(element, column)),
          }
        : null;
    }),
  };
}

export function matchAt(element: Element, query: Partial<Query>): PageMatch {
  return matchOf(asFound(element), query, true);
}

export const matchWithHandle = (handle: string): Match =>
  matchAt(elementOf(handle), { purpose: 'field', reads: true });

function isInvalid({ kind, value }: Locator): boolean {
  if (kind === 'css' || kind === 'xpath')
    return !(kind === 'css' ? byCss : byXPath)(document.createElement('p'), value);
  return kind !== 'text' && isBrokenSelector(value);
}

export function find(
  query: Query,
  root?: Element,
): Omit<Search, 'matches'> & Onward & { matches: PageMatch[]; isEditorInFrame?: boolean } {
  const { locator, purpose, explains, columns = [] } = query;
  const { element, frames, beyond, scopeMiss, scopesLeft, ...look } = enter(query.scopes, explains, root);
  const found = element ? locate(element, locator, purpose) : [];
  const matches = found.map((each, index) => matchOf(each, query, index < MOST_EXAMINED));
  // A click on an option chooses it, though a closed select does not show it.
  if (purpose === 'point' && !matches.some(({ usable }) => usable))
    for (const match of matches) match.usable = match.select?.isUsable === true;
  const inFront = matches.filter(({ usable, blocked }) => usable && !blocked);
  for (const match of explains ? (inFront.length > 0 ? inFront : matches).slice(0, MOST_DESCRIBED) : [])
    match.description = describe(elementOf(match.handle));
  const unmatched = [
    ...(scopeMiss ? [scopeMiss.scope.locator] : found.length === 0 ? [locator] : []),
    ...columns.filter((_column, index) => !matches.some((match) => match.columns?.[index])),
  ];
  const nearest =
    explains && element && found.length === 0 ? describeNearest(element, locator.value, purpose) : [];
  const nearMiss =
    element && query.isNegative && found.every(({ hidden }) => hidden)
      ? nearMissIn(element, locator)
      : undefined;
  // Frames are searched only if this document shows no match, so a page's own elements come first.
  const acts = purpose === 'point' || purpose === 'field';
  const isFound = matches.some((match) => (acts ? match.usable && !match.blocked : !match.hidden));
  const [only, another] = purpose === 'field' || purpose === 'value' ? found : [];
  const editor = only && !another ? editorFrameBeside(only.element) : undefined;
  const faint = acts ? [] : found.slice(0, MOST_EXAMINED).map(({ element: each }) => each);
  const hasMatch = (each: Element): boolean => locate(each, locator, purpose).some(({ hidden }) => !hidden);
  const doubt = look.doubt ?? (isFound ? undefined : doubtBeyond(beyond, locator.value, hasMatch));
  const lists = virtualListsFor(query, { element, beyond }, found);
  for (const match of lists.length > 0 ? matches : [])
    match.isOfVirtualList =
      purpose === 'value' || lists.some((list) => isInList(list, elementOf(match.handle)));
  return {
    doubt,
    hasVirtualList: lists.length > 0,
    scopeMiss,
    scopesLeft,
    frames: (editor ? [editor] : isFound ? [] : frames).map(asInnerFrame),
    isEditorInFrame: editor !== undefined,
    awaitScroll: awaitingScroll(isFound ? [] : [...faint, ...frames]),
    matches,
    nearest,
    nearMiss,
    badSelector: unmatched.find(isInvalid)?.value,
  };
}
