// WebdriverIO 7 turned its selectors of text into XPath by simpler rules than version 9 and the drivers have.
import type { Replacements } from './replacement.js';

const OTHER_STRATEGY = /^[/(~<]|^\.{1,2}\/|^\*\/|^(id|android|ios)=|^aria\/|^>>>|^[a-z -]+:/;
const WITH_TEXT =
  /^(?<tag>[a-z\d-]*)(?:(?<prefix>[.#])(?<name>-?[_a-zA-Z][\w-]*))?(?:\[(?<attribute>-?[_a-zA-Z][\w-]*)(?:=["'](?<value>[\w\-. ]+)["'])?\])?(?<partial>\*)?=(?<text>.+)$/;

function literal(text: string): string {
  return text.includes('"') ? `concat("${text.split('"').join(`", '"', "`)}")` : `"${text}"`;
}

/** For `=text`, `tag.class*=text` and the like. Any other selector is left as it is. */
function asXPath(selector: unknown): unknown {
  if (typeof selector !== 'string' || OTHER_STRATEGY.test(selector)) return selector;
  const parts = WITH_TEXT.exec(selector)?.groups;
  if (!parts) return selector;
  const { tag, prefix, name = '', attribute, value, partial, text = '' } = parts;
  const conditions = [
    prefix && `contains(@${prefix === '.' ? 'class' : 'id'}, "${name}")`,
    attribute && (value ? `contains(@${attribute}, "${value}")` : `@${attribute}`),
    partial ? `contains(., ${literal(text)})` : `normalize-space() = ${literal(text)}`,
  ];
  return `.//${tag || (prefix || attribute ? '*' : 'a')}[${conditions.filter(Boolean).join(' and ')}]`;
}

/** Version 9 gives a list methods that return promises, so that `some` and `find` are always truthy. */
function plainList(list: unknown): unknown {
  for (const name of Object.keys(list as object))
    if (name in Array.prototype) Reflect.deleteProperty(list as object, name);
  return list;
}

export function listCommands(...names: string[]): Replacements<unknown> {
  return Object.fromEntries(
    names.map((name) => [name, (original, ...args) => original(...args).then(plainList)]),
  );
}

export const FINDING_IN_PAGES: Replacements<unknown> = {
  $: (original, selector: unknown) => original(asXPath(selector)),
  $$: (original, selector: unknown) => original(asXPath(selector)).then(plainList),
};
