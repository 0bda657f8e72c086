// From an element to a name: the reverse of locate.ts, which is asked whether each name means just that element.
import { plainText } from '../../../common/text/normalize.js';
import { parseLocator } from '../../locator.js';
import { usableNames, type ElementName, type NamedScope } from '../../outline.js';
import type { Purpose } from '../../screen.js';
import { isBlocked, locate } from './locate.js';
import { lookAgain } from './memo.js';
import { plainNamesOf } from './names.js';
import { childNodesOf, parentNodeOf } from './real-nodes.js';
import { hasRole, isControl, kindOf, roleOf } from './roles.js';
import { resolveScope } from './scopes.js';
import { isHeading } from './parts.js';
import { shownFramesIn } from './shown.js';
import { shownTextOf } from './spellings.js';
import { piecesOf } from './text-pieces.js';
import {
  ancestorsOf,
  childrenOf,
  closest,
  contains,
  isElement,
  isRoot,
  isText,
  narrow,
  parentOf,
  subtreeOf,
} from './tree.js';

const MOST_SCOPES = 10;
/** A larger element has no text that is short enough for a name. */
const LARGEST_NAMED = 60;

function meansOnly(
  element: Element,
  purpose: Purpose,
  { name, scopes }: ElementName,
  isExact: boolean,
): boolean {
  let [within, isNarrowed]: [Element, boolean] = [document.documentElement, false];
  try {
    for (const scope of scopes.toReversed()) {
      const [part, other] = resolveScope(within, { kind: scope.kind, locator: parseLocator(scope.name) });
      if (!part || other || !contains(part.element, element)) return false;
      within = part.element;
      if (part.only) narrow(within, part.only);
      isNarrowed ||= part.only !== undefined;
    }
    const [only, other] = locate(within, parseLocator(name), purpose).filter(
      (each) =>
        (each.usable && !isBlocked(each.element)) || (purpose === 'field' && kindOf(each.element) === 'file'),
    );
    if (!only || other) return false;
    // A click on an element's own text is a click on the element.
    const isItsText =
      !isExact &&
      only.isText === true &&
      closest(only.element, (each) => each === element || isControl(each)) === element;
    return only.element === element || isItsText;
  } finally {
    if (isNarrowed) lookAgain();
  }
}

function textsOf(element: Element): string[] {
  if (kindOf(element) || subtreeOf(element).length > LARGEST_NAMED) return [];
  const runs = isControl(element) ? [] : childrenOf(element).filter(isText);
  return [shownTextOf(element), ...runs.map(({ data }) => plainText(data))].filter(
    (text) => runs.length === 0 || text.length > 1 || text === shownTextOf(element),
  );
}

/** The text before a field that has no label of its own. */
function textBefore(field: Element): string[] {
  const holder = ancestorsOf(field, 3).find(
    (each) => subtreeOf(each).length <= LARGEST_NAMED && piecesOf(each).length > 0,
  );
  return holder ? [plainText(piecesOf(holder)[0]?.text ?? '')] : [];
}

/** Libraries number their ids and classes, or hash them, anew on each load or build. */
const isStable = (word: string): boolean =>
  /^[a-z_][\w-]*$/i.test(word) && !/\d.*\d|\d$|^(css|sc|jsx?|svelte)-/.test(word);
const isState = (word: string): boolean =>
  /hover|focus|active|select|open|drag|chosen|ghost|checked|dirty|pristine|touched|valid|empty/i.test(word);

function ownSelectorsOf(element: Element): string[] {
  const [id, name] = [element.getAttribute('id') ?? '', element.getAttribute('name') ?? ''];
  return [...(isStable(id) ? [`#${id}`] : []), ...(isStable(name) ? [`[name=${name}]`] : [])];
}

function classSelectorsOf(element: Element): string[] {
  const classes = [...element.classList].filter((each) => isStable(each) && !isState(each)).slice(0, 3);
  return [
    ...classes.map((each) => `.${each}`),
    ...(isControl(element) || element.localName === 'canvas' ? [`css=${element.localName}`] : []),
  ];
}

/** The parts of the page around the element that a step could name, the nearest first. */
function scopesOf(element: Element): NamedScope[] {
  const scopes = new Map<string, NamedScope>();
  const add = (kind: NamedScope['kind'], names: string[]): void => {
    for (const name of names) scopes.set(`${kind} ${name}`, { kind, name });
  };
  for (const around of ancestorsOf(element)) {
    if (scopes.size >= MOST_SCOPES) break;
    const parts = subtreeOf(around);
    const heading = parts.length < 2000 ? parts.find(isHeading) : undefined;
    const titles = usableNames([
      ...plainNamesOf(around),
      ...(heading && !contains(heading, element) ? [shownTextOf(heading)] : []),
    ]);
    // Times and counts change from run to run.
    const texts = (parts.length <= LARGEST_NAMED ? piecesOf(around) : [])
      .filter(
        (piece) =>
          !contains(element, piece.element) && /\p{L}{2}/u.test(piece.text) && !/\d:\d\d/.test(piece.text),
      )
      .flatMap(({ text }) => usableNames([plainText(text)]));
    if (hasRole(around, 'dialog')) add('dialog', titles);
    else {
      add('row', texts.slice(0, 3));
      add('element', titles);
    }
    add('element', ownSelectorsOf(around));
  }
  return [...scopes.values()].slice(0, MOST_SCOPES);
}

function* candidatesFor(element: Element, purpose: Purpose): Generator<ElementName> {
  const own = usableNames([...plainNamesOf(element), ...textsOf(element)]);
  const role = roleOf(element);
  const names = [...own, ...(role && own[0] ? [`${role}=${own[0].replace(/^text=/, '')}`] : [])];
  for (const name of names) yield { name, scopes: [] };
  if (purpose === 'field' && own.length === 0)
    for (const name of usableNames(textBefore(element))) yield { name, scopes: [] };
  const scopes = scopesOf(element);
  const inScopes = (some: string[]): ElementName[] =>
    scopes.flatMap((scope) => some.map((name) => ({ name, scopes: [scope] })));
  yield* inScopes([...new Set([own[0] ?? [], names.at(-1) ?? []].flat())]);
  for (const name of [...ownSelectorsOf(element), ...classSelectorsOf(element)]) yield { name, scopes: [] };
  yield* inScopes(classSelectorsOf(element).slice(-2));
}

/** The shortest name that means just this element: by a person's words if there is one, and else by a simple selector. */
export function readableNameOf(element: Element, purpose: Purpose, isExact = false): ElementName | undefined {
  for (const candidate of candidatesFor(element, purpose))
    if (meansOnly(element, purpose, candidate, isExact)) return candidate;
  return undefined;
}

/** The element's place among its parent's children, from the nearest thing that has a stable id. */
function pathOf(element: Element): string {
  const [id] = ownSelectorsOf(element).filter(
    (each) => each.startsWith('#') && document.querySelectorAll(each).length === 1,
  );
  if (id ?? isRoot(element)) return id ?? element.localName;
  const siblings = childNodesOf(parentNodeOf(element)).filter(isElement);
  const step = `${CSS.escape(element.localName)}${siblings.length > 1 ? `:nth-child(${siblings.indexOf(element) + 1})` : ''}`;
  const outer =
    element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host ?? parentOf(element);
  if (!outer) return step;
  return element.parentElement ? `${pathOf(outer)} > ${step}` : `${pathOf(outer)} >>> :host > ${step}`;
}

/** With `isExact`, the name may not be that of a text inside the element. */
export function nameOf(element: Element, purpose: Purpose, isExact = false): ElementName {
  return readableNameOf(element, purpose, isExact) ?? { name: `css=${pathOf(element)}`, scopes: [] };
}

/** For a name from inside this frame: the scope that it needs, if the page or another frame could also have that name. */
export function scopeOfFrame(frame: Element, { name }: ElementName): NamedScope | undefined {
  const page = document.documentElement;
  const isPlain =
    shownFramesIn(page).length === 1 && !locate(page, parseLocator(name), 'see').some(({ usable }) => usable);
  return isPlain
    ? undefined
    : {
        kind: 'element',
        name:
          readableNameOf(frame, 'see', true)?.scopes.length === 0
            ? nameOf(frame, 'see', true).name
            : `css=${pathOf(frame)}`,
      };
}
