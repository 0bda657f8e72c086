import { QUOTED_TEXT, withoutTexts } from '../../common/text/quoted.js';

const SCOPE = / in the ""(?: row| dialog| element)?/g;
/** These take a value, which is not on the screen. */
const BEFORE_A_VALUE = /(with|text|page|containing|upload|select|at|as) $/;

/** A wording or a step with its arguments emptied, so that the two can be compared. */
function shapeOfWording(wording: string): string {
  return wording
    .replace(/"?\{[\w-]*string\}"?|"<[^<>]*>"/g, '""')
    .replace(/\{[\w-]*\}|<[^<>]*>/g, '0')
    .replace(/\(s\)/g, 's')
    .replace(/\([^()]*\)/g, '')
    .replace(/(\w+)\/[\w/]+/g, '$1');
}

/** Where the quote that is still open begins, or -1. */
export function openQuoteIn(step: string): number {
  return step.replace(QUOTED_TEXT, (text) => '_'.repeat(text.length)).indexOf('"');
}

/** The steps that start as this one does, each as far as its next argument. */
export function completeStep(step: string, wordings: string[]): string[] {
  const shape = withoutTexts(step)
    .replace(SCOPE, '')
    .replace(/(?<![\w"])\d+(\.\d+)?/g, '0');
  const endings = wordings
    .map(shapeOfWording)
    .filter((each) => each.startsWith(shape))
    .map((each) => each.slice(shape.length).replace(/(")".*|(?<=^| )0.*/, '$1'));
  return [...new Set(endings)].sort().map((ending) => step + ending);
}

/** The names on the screen that start as the step ends, and that ending. A name's scope has quotes of its own. */
export function completeName(step: string, targets: string[]): [names: string[], typed: string] {
  const starts = [...Array.from(step.matchAll(QUOTED_TEXT), ({ index }) => index), openQuoteIn(step)];
  for (const start of starts.filter((each) => !BEFORE_A_VALUE.test(step.slice(0, each)))) {
    const names = targets.filter((target) => target.startsWith(step.slice(start)));
    if (names.length > 0) return [names, step.slice(start)];
  }
  return [[], step];
}
