import { perLook } from './memo.js';
import { ROLES } from './roles.js';
import { isElement } from './tree.js';

export const looksLikeXPath = (name: string): boolean => /^\(*\.{0,2}\//.test(name);

/** The element itself, and every open shadow root in it. */
const rootsIn = perLook((scope: ParentNode): ParentNode[] => {
  const own = (scope as Partial<Element>).shadowRoot;
  const roots: ParentNode[] = own ? [scope, own] : [scope];
  for (const root of roots)
    for (const { shadowRoot } of root.querySelectorAll('*')) if (shadowRoot) roots.push(shadowRoot);
  return roots;
});

const nodeOf = (scope: Element): ParentNode => (scope === document.documentElement ? document : scope);

/** Undefined if the selector is not valid. */
export function byCss(scope: Element, selector: string): Element[] | undefined {
  const parts = selector.split('>>>');
  try {
    for (const part of parts) document.createDocumentFragment().querySelector(part);
  } catch {
    return undefined;
  }
  const within = (scopes: ParentNode[], part: string): Element[] =>
    scopes.flatMap(rootsIn).flatMap((root) => [...root.querySelectorAll(part)]);
  return [...new Set(parts.reduce(within, [nodeOf(scope)]))] as Element[];
}

/** Undefined if the XPath is not valid. In a scope, a path from the root starts at the scope instead. */
export function byXPath(scope: Element, xpath: string): Element[] | undefined {
  const context = nodeOf(scope);
  const path =
    context === document
      ? xpath
      : xpath.replace(/"[^"]*"|'[^']*'|((?:^|\|)[\s(]*)\//g, (token, start?: string) =>
          start === undefined ? token : `${start}./`,
        );
  try {
    const result = document.evaluate(path, context, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    const found = new Set<Element>();
    for (let index = 0; index < result.snapshotLength; index++) {
      const node = result.snapshotItem(index);
      const element = node && (isElement(node) ? node : (node.parentElement ?? (node as Attr).ownerElement));
      if (element) found.add(element);
    }
    return [...found];
  } catch {
    return undefined;
  }
}

/** For a name that does not say what it is. "Menu" is a word, though to CSS it would be `<menu>`. */
export function bySelector(scope: Element, name: string): Element[] | undefined {
  if (looksLikeXPath(name)) return byXPath(scope, name);
  return /^[A-Z][\p{L}\s,-]*$/u.test(name) ? [] : byCss(scope, name);
}

function isTagName(word: string): boolean {
  return (
    /^(svg|path|g|rect|circle|line|text)$/.test(word) ||
    (/^[a-z][a-z\d-]*$/i.test(word) && !(document.createElement(word) instanceof HTMLUnknownElement))
  );
}

/** The role and the name in `button=Save`. */
export function roleAndName(name: string): [role: string, name: string] | undefined {
  const [, role = '', rest = ''] = /^([a-z][a-z\d-]*)=(.+)$/.exec(name) ?? [];
  return rest === '' ? undefined : [role, rest];
}

/** It was probably meant as a selector, and is not a valid one. */
export function isBrokenSelector(name: string): boolean {
  const [role] = roleAndName(name) ?? [];
  if (role !== undefined) return !ROLES.has(role) && !isTagName(role);
  if (looksLikeXPath(name))
    return /^\(*(\.*\/\/|\.\/|\/html)/.test(name) && !byXPath(document.createElement('p'), name);
  const [first = ''] = /^(?:[a-z][a-z\d-]*|[A-Z][A-Z\d]*)\b/.exec(name) ?? [];
  const startsAsOne = /^(#\S|\.[\w-]|\[[\w-]+\s*([~|^$*]?=|\]\]|$)|::?[a-z-]+\(|\*?=\S|aria\/|\*[[.:#])/.test(
    name,
  );
  const goesOnAsOne = /\*=|>|\w\[|\[[\w-]+=|[.#][a-z_]|:[a-z]/i.test(name);
  return (
    (startsAsOne || name.includes('>>>') || (isTagName(first) && goesOnAsOne)) &&
    !byCss(document.createElement('p'), name)
  );
}
