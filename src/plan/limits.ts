import { SetupError } from '../common/errors/problem.js';
import type { SourceLine } from '../protocol/plan.js';

export const MAX_USERS_PER_TEST = 500;
export const MAX_FEATURE_BYTES = 5_000_000;
export const MAX_EXAMPLES_BYTES = 20_000_000;
export const MAX_EXAMPLE_ROWS = 20_000;
export const MAX_DEFINITION_DEPTH = 50;
export const MAX_STEPS_PER_CALL = 10_000;
/** These two count a feature once its rows, crowds and definitions are filled in. */
export const MAX_STEPS_PER_FEATURE = 250_000;
export const MAX_CHARACTERS_PER_FEATURE = 50_000_000;
export const MAX_LOOPS = 1000;

export function pastLimit(
  place: Partial<SourceLine>,
  what: string,
  limit: number,
  unit: string,
  fix: string,
): SetupError {
  // Grouped by hand, since Intl takes a while to start.
  const amount = String(limit).replace(/\B(?=(\d{3})+$)/g, ',');
  return new SetupError({
    file: place.file,
    line: place.line,
    cause: `${what} more than ${amount} ${unit}, which is the limit`,
    fix,
  });
}

/** What one feature may still grow by. It is charged before the growth, so a refusal is quick. */
export class Budget {
  #steps = MAX_STEPS_PER_FEATURE;
  #characters = MAX_CHARACTERS_PER_FEATURE;

  get isSpent(): boolean {
    return this.#steps < 0 || this.#characters < 0;
  }

  spend(place: SourceLine, steps: number, characters = 0): void {
    this.#steps -= steps;
    this.#characters -= characters;
    if (!this.isSpent) return;
    const [limit, unit] =
      this.#steps < 0 ? [MAX_STEPS_PER_FEATURE, 'steps'] : [MAX_CHARACTERS_PER_FEATURE, 'characters'];
    throw pastLimit(
      place,
      'here the feature grows to',
      limit,
      unit,
      'Use fewer rows, users or calls, or split the feature.',
    );
  }
}
