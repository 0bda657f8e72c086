import { quote } from '../common/text/phrases.js';

export const USUAL_MAX_DEPTH = 4;

const QUOTED = /"((?:[^"\\]|\\.)*)"|(?<!\w)'((?:[^'\\]|\\.)*)'/g;
/** The words before a quoted text that make it a selector. */
const INTRODUCTION = /\b(?:selector|xpath|css|locator|id|class)\s*$/i;
/** What gives a selector away in any step, in any language. */
const UNMISTAKABLE =
  /^\(*\.?\/\/[\w*.-]+[[/].*\[|^\(*\.?\/\/[\w*.-]+\[|^\/(?:html\/body|hierarchy\/)|:nth-[a-z-]+\(|#ember\d/;

const POSITION = /:(?:nth-[a-z-]+|eq)\([^)]*\)|\[\s*(?:\d+|(?:last|position)\(\)[^\]]*)\s*\]/;
const GENERATED = new RegExp(
  [
    /\b(?:ember|ext-(?:gen|comp-)|yui_|gwt-uid-|j_idt?|jss|ui-id-|react-select-|downshift-|rc_select_|mui-)\d+/,
    /\b(?:mat|cdk|headlessui|el-id)(?:-[a-z]+)*-\d+/,
    /\\*:r[\da-z]{1,3}\\*:/,
    /\b(?:css|sc|svelte|jsx)-(?=[a-z]*[\dA-Z])[\dA-Za-z]{5,}\b/,
    /_ng(?:content|host)-[\w-]+|\bdata-v-[\da-f]{8}/,
    /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b|\b[\da-f]{24,}\b/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** What is brittle about each selector in a step's text. */
export function brittleSelectorsIn(step: string, maxDepth: number): string[] {
  return selectorsIn(step).flatMap((selector) => {
    const weakness = weaknessOf(selector, maxDepth);
    return weakness === undefined ? [] : `the selector ${quote(selector)} ${weakness}`;
  });
}

function selectorsIn(step: string): string[] {
  return [...step.matchAll(QUOTED)].flatMap((match) => {
    const text = (match[1] ?? match[2] ?? '').replace(/\\(["'])/g, '$1');
    return INTRODUCTION.test(step.slice(0, match.index)) || UNMISTAKABLE.test(text) ? [text] : [];
  });
}

function weaknessOf(selector: string, maxDepth: number): string | undefined {
  const generated = GENERATED.exec(selector)?.[0];
  if (generated) return `relies on ${quote(generated)}, a generated name that can change at any time`;
  // WebdriverIO's `button=Send it` and `aria/Send it` end in free text, and quoted values are free text too.
  const structure = selector.replace(/^([\w.#-]*\*?=|aria\/|~).*/, '').replace(/"[^"]*"|'[^']*'/g, '');
  const position = POSITION.exec(structure)?.[0];
  if (position) return `picks by position, with ${position}, so it breaks when elements move`;
  const separator = /^[(.]*\//.test(structure) ? /\/+/ : /[\s>+~]+/;
  const chains = structure.replace(/\[[^\]]*\]|(?<=\w)\([^)]*\)/g, '*').split(/[,|]/);
  const depth = Math.max(
    ...chains.map((chain) => chain.split(separator).filter((part) => /[\w*]/.test(part)).length),
  );
  return depth > maxDepth
    ? `is a chain of ${depth} elements, so it breaks when the layout changes`
    : undefined;
}
