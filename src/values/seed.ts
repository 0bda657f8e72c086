import { createHash, randomInt } from 'node:crypto';

/** Today's date as YYMMDD and four random digits. See `todayOf`. */
export function newSeed(now = new Date()): number {
  return Number(now.toISOString().slice(2, 10).replaceAll('-', '')) * 10_000 + randomInt(10_000);
}

/**
 * The day that fake dates count from. It is carried in the seed, so that a future date is in the
 * future on the day of the run and the same on any later day. Other seeds count from a fixed day.
 */
export function todayOf(seed: number): Date {
  const [, year, month, day] = /^(\d\d)(\d\d)(\d\d)\d{4}$/.exec(String(seed)) ?? [];
  const date = new Date(`20${year}-${month}-${day}T12:00:00Z`);
  return Number.isNaN(date.getTime()) ? new Date('2026-01-01T12:00:00Z') : date;
}

/** A seed of its own for each use, so that no value depends on what was drawn before it. */
export function deriveSeed(...parts: (string | number)[]): number {
  return createHash('sha256').update(JSON.stringify(parts)).digest().readUInt32BE();
}
