import type { ProblemList } from '../common/errors/problem.js';
import { gridNodes, gridShortage, withoutCredentials, type GridNode } from '../devices/web/grid.js';
import { browserFor, type BrowserSpec } from '../project/settings.js';
import type { Plan, PlannedTest } from '../protocol/plan.js';
import type { Settings } from '../protocol/settings.js';

/** Counts the browsers of which there are only so many, on grids and Safari, so that no test starts with only some. */
export class BrowserSlots {
  readonly #nodes = new Map<string, GridNode[] | undefined>();
  readonly #taken = new Set<BrowserSpec>();

  constructor(private readonly settings: Settings) {}

  /** Asks each grid what it has, and reports a test that can never fit. */
  async check({ tests, notes }: Plan, problems: ProblemList): Promise<void> {
    for (const test of tests.filter(({ skip }) => !skip)) {
      const specs = this.#specsOf(test);
      for (const { grid } of specs) {
        if (!grid || this.#nodes.has(grid)) continue;
        const nodes = await problems.collect(() => gridNodes(grid));
        // A grid that scales by itself starts its nodes only when sessions queue.
        if (nodes?.length === 0)
          notes.push(`The grid at ${withoutCredentials(grid)} has no nodes yet. Sessions wait for them.`);
        this.#nodes.set(grid, nodes?.length && this.settings.precheck !== false ? nodes : undefined);
      }
      const shortage = this.#shortage(specs);
      if (shortage) return problems.add({ file: test.uri, line: test.line, ...shortage });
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
      .map((user) => browserFor(this.settings, user))
      .filter(({ grid, browser }) => grid ?? browser === 'safari');
  }

  #shortage(specs: BrowserSpec[]): { cause: string; fix: string } | undefined {
    const safaris = specs.filter(({ grid }) => !grid).length;
    if (safaris > 1)
      return {
        cause: `this test has ${safaris} users on Safari, which allows one session at a time`,
        fix: 'Keep one user on Safari, and tag the others with another browser, such as @browser:chrome.',
      };
    for (const [url, nodes] of this.#nodes) {
      const shortage =
        nodes &&
        gridShortage(
          nodes,
          specs.filter(({ grid }) => grid === url),
        );
      if (shortage)
        return {
          cause: `this test ${shortage} (${withoutCredentials(url)})`,
          fix: 'Add a node, raise its --max-sessions, or keep some users local. For a grid that grows by itself, set precheck to false.',
        };
    }
    return undefined;
  }
}
