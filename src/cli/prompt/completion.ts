const QUOTED = /"(?:\\"|[^"])*"/g;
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
  return step.replace(QUOTED, (text) => '_'.repeat(text.length)).indexOf('"');
}

/** The steps that start as this one does, each as far as its next argument. */
export function completeStep(step: string, wordings: string[]): string[] {
  const shape = step
    .replace(QUOTED, '""')
    .replace(SCOPE, '')
    .replace(/(?<![\w"])\d+(\.\d+)?/g, '0');
  const endings = wordings
    .map(shapeOfWording)
    .filter((each) => each.startsWith(shape))
    .map((each) => each.slice(shape.length).replace(/(")".*|(?<=^| )0.*/, '$1'));
  return [...new Set(endings)].sort().map((ending) => step + ending);
}

/** The names on the screen that start as the open quote does. */
export function completeName(step: string, targets: string[]): string[] {
  const start = openQuoteIn(step);
  return BEFORE_A_VALUE.test(step.slice(0, start))
    ? []
    : targets.filter((target) => target.startsWith(step.slice(start)));
}
