import { beforeAll } from 'vitest';

/**
 * A table's cases share one `kraken run`, which is many times quicker than a run for each. `start` gets the names of
 * the cases that were selected, so that `vitest -t` runs one alone. It gets all names if a test that is none of them
 * was selected too, since that may be about the whole run.
 */
export function beforeSelected(names, start, timeout) {
  // eslint-disable-next-line no-empty-pattern -- Vitest reads the fixtures that a hook needs from this pattern.
  beforeAll(async ({}, { tasks }) => {
    const selected = tasks
      .filter(({ type, mode }) => type === 'test' && mode === 'run')
      .map(({ name }) => name);
    const chosen = selected.every((name) => names.includes(name)) ? selected : names;
    if (chosen.length > 0) await start(process.env.REVERSE_CASES ? chosen.toReversed() : chosen);
  }, timeout);
}
