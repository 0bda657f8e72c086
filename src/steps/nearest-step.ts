import { nearest } from '../common/text/nearest.js';
import { listOf } from '../common/text/phrases.js';
import type { Platform } from '../protocol/plan.js';
import { stepsFor, TOPICS } from './all.js';

/** Arguments do not count when wordings are compared. */
function shapeOf(text: string): string {
  return text
    .replace(/"[^"]*"|\{[\w-]*string\}/g, '""')
    .replace(/\{(int|float)\}|-?\d+(\.\d+)?/g, '0')
    .replace(/\((s|n)\)/g, '$1')
    .replace(/^\^|\$$/g, '');
}

/** What to tell someone whose step is undefined. `own` are the project's patterns. */
export function hintForUndefined(text: string, platform: Platform, own: string[]): string | undefined {
  if (/[“”„«»]/.test(text)) return 'It has curly quotes. Steps take straight ones: "';
  const shape = shapeOf(text);
  const elsewhere = TOPICS.filter(
    ({ platforms, steps }) =>
      !platforms.includes(platform) && steps.some(({ pattern }) => shapeOf(pattern) === shape),
  );
  if (elsewhere.length > 0)
    return `It is a step for ${listOf([...new Set(elsewhere.flatMap(({ platforms }) => platforms))].map((each) => `@${each}`))} users, and this user is @${platform}.`;
  const patterns = new Map(
    [...stepsFor(platform).map(({ pattern }) => pattern), ...own].map((pattern) => [
      shapeOf(pattern),
      pattern,
    ]),
  );
  const closest = nearest(shape, patterns.keys());
  return closest === undefined ? undefined : `The nearest step is: ${patterns.get(closest)}`;
}
