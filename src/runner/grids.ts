import type { ProblemList } from '../common/errors/problem.js';
import { gridNodes, gridShortage, withoutCredentials, type GridNode } from '../devices/web/grid.js';
import { browserFor, type BrowserSpec } from '../project/settings.js';
import type { PlannedTest } from '../protocol/plan.js';
import type { Settings } from '../protocol/settings.js';

/** Counts the slots of the run's grids, so that no test starts with only some of its browsers. */
export class Grids {
  readonly #nodes = new Map<string, GridNode[] | undefined>();
  readonly #taken = new Set<BrowserSpec>();

  constructor(private readonly settings: Settings) {}

  /** Asks each grid what it has, and reports a test that can never fit. */
  async check(tests: PlannedTest[], problems: ProblemList): Promise<void> {
    for (const test of tests) {
      const specs = this.#specsOf(test);
      for (const { grid = '' } of specs) {
        if (!this.#nodes.has(grid)) this.#nodes.set(grid, await problems.collect(() => gridNodes(grid)));
      }
      const shortage = this.#shortage(specs);
      if (shortage) {
        problems.add({
          file: test.uri,
          line: test.line,
          cause: `this test ${shortage}`,
          fix: 'Add a node, raise its --max-sessions, or keep some users local.',
        });
        return;
      }
    }
  }

  /** The function that gives the slots back, or undefined while other tests hold too many. */
  reserve(test: PlannedTest): (() => void) | undefined {
    const specs = this.#specsOf(test);
    if (specs.length > 0 && this.#shortage([...this.#taken, ...specs])) return undefined;
    for (const spec of specs) this.#taken.add(spec);
    return () => specs.forEach((spec) => this.#taken.delete(spec));
  }

  #specsOf({ users }: PlannedTest): BrowserSpec[] {
    return users
      .filter(({ platform }) => platform === 'web')
      .map(({ id }) => browserFor(this.settings, id))
      .filter(({ grid }) => grid);
  }

  #shortage(specs: BrowserSpec[]): string | undefined {
    for (const [url, nodes] of this.#nodes) {
      const shortage =
        nodes &&
        gridShortage(
          nodes,
          specs.filter(({ grid }) => grid === url),
        );
      if (shortage) return `${shortage} (${withoutCredentials(url)})`;
    }
    return undefined;
  }
}
