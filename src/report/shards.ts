import type { Problem } from '../common/errors/problem.js';
import { groupBy } from '../common/group-by.js';
import { listOf } from '../common/text/phrases.js';
import type { Shard } from '../protocol/plan.js';

const named = (indexes: number[], total: number): string =>
  `${indexes.length === 1 ? 'shard' : 'shards'} ${listOf(indexes.map(String))} of ${total}`;

/** What keeps these shards from being whole runs. Shards of several suites may be merged, if each suite is whole. */
export function shardProblems(shards: Shard[]): Problem[] {
  const suites = [...groupBy(shards, ({ total, suite }) => `${total} ${suite}`).values()];
  return suites.flatMap((own) => {
    const total = own[0]?.total ?? 0;
    const all = Array.from({ length: total }, (_, index) => index + 1);
    const times = (index: number): number => own.filter((shard) => shard.index === index).length;
    const [missing, doubled] = [
      all.filter((index) => times(index) === 0),
      all.filter((index) => times(index) > 1),
    ];
    const problems: Problem[] = [];
    if (missing.length > 0 && suites.length > 1)
      problems.push({
        cause: `The shards do not match: no other shard has the same tests and total as ${named(all.filter(times), total)}, so ${named(missing, total)} ${missing.length === 1 ? 'is' : 'are'} missing.`,
        fix: 'Run every shard on the same commit, with the same paths, tags and total.',
      });
    else if (missing.length > 0)
      problems.push({
        cause: `The merged run lacks ${named(missing, total)}.`,
        fix: 'Give every shard to kraken report.',
      });
    if (doubled.length > 0)
      problems.push({
        cause: `The merged run has ${named(doubled, total)} more than once.`,
        fix: 'Give one run of each shard.',
      });
    return problems;
  });
}
