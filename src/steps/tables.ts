import { StepError } from '../common/errors/step-errors.js';
import { asText } from '../common/text/json.js';
import type { Actor } from './step.js';

/** A step's data table, as written. */
export type Rows = string[][];

export function pairsOf(rows: Rows): [name: string, value: string][] {
  if (rows.some((row) => row.length !== 2))
    throw new StepError('This table must have two columns: a name and a value.');
  return rows as [string, string][];
}

/** One after another, since a cell may use a value that an earlier one makes. */
export async function mapInOrder<T, R>(items: readonly T[], convert: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (const item of items) results.push(await convert(item));
  return results;
}

export function resolvedPairs(actor: Actor, rows: Rows): Promise<[name: string, value: string][]> {
  return mapInOrder(pairsOf(rows), async ([name, value]) => [name, asText(await actor.resolve(value))]);
}

export function showRows(rows: Rows): string {
  return (
    rows
      .slice(0, 20)
      .map((row) => `  | ${row.join(' | ')} |`)
      .join('\n') + (rows.length > 20 ? '\n  …' : '')
  );
}
