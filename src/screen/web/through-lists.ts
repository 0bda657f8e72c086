// Finds and reads in the rows that the current document's virtual lists draw only when they are scrolled to.
import { hasText } from '../../common/text/normalize.js';
import type { Scope } from '../locator.js';
import { NotYet } from '../retry.js';
import type { Query, Reading, ScreenHost } from '../screen.js';
import type { EngineClient } from './engine-client.js';
import type { Shortfall } from './page/list-views.js';
import type { PageMatch } from './page/look.js';
import type { Surroundings } from './page/surroundings.js';

const SHORTFALLS: Record<Shortfall, { cause: string; fix: string }> = {
  'too long': { cause: 'is too long to scroll through', fix: 'Filter it first' },
  edited: { cause: 'was not scrolled, since a field in it is being edited', fix: 'Leave the field first' },
  dialog: { cause: 'was not scrolled, since that might close a dialog or menu', fix: 'Close that first' },
  slow: { cause: 'did not draw all of them in time', fix: 'Filter it first' },
};

export class ThroughLists {
  constructor(
    private readonly engine: EngineClient,
    private readonly host: ScreenHost,
  ) {}

  /** Every match once, in the lists' order. One that holds a list gets the spellings of all views. */
  find(query: Query, surroundings: Surroundings): Promise<{ matches: PageMatch[]; doubt?: string }> {
    return this.#during(query, query.locator.value, async () => {
      const { matches: first } = await this.engine.call('findInView', surroundings, query);
      const outside = new Map(
        first.filter(({ list }) => list === undefined).map((each) => [each.handle, each]),
      );
      const items: PageMatch[][] = [];
      let doubt: string | undefined;
      while (await this.#nextView()) {
        const view = await this.engine.call('findInView', surroundings, query);
        doubt ??= view.doubt;
        for (const match of view.matches) {
          // A list may park its spare rows outside, and use them again.
          const known = match.list === undefined ? outside.get(match.handle) : undefined;
          if (known) known.spellings = [...new Set([...known.spellings, ...match.spellings])];
          else if (match.isNew || query.isNegative) (items[match.list ?? 0] ??= []).push(match);
        }
      }
      const inOrder = first.flatMap((match) =>
        match.list === undefined ? match : (items[match.list]?.splice(0) ?? []),
      );
      return { matches: [...inOrder, ...items.flat()], doubt };
    });
  }

  /** The views up to the first that has the text, or may have it. With no wanted text, all of them. */
  read(scopes: Scope[], wanted: string, surroundings: Surroundings): Promise<Reading[]> {
    return this.#during({ scopes, isNegative: true }, wanted, async () => {
      const views: Reading[] = [];
      while (await this.#nextView()) {
        const view = await this.engine.call('readInView', surroundings, scopes, wanted);
        views.push(view);
        if (wanted !== '' && (view.doubt ?? hasText(view.spellings, wanted))) break;
      }
      return views;
    });
  }

  #nextView(): Promise<boolean> {
    this.host.restartClock();
    return this.engine.call('nextView');
  }

  async #during<T>(
    query: Pick<Query, 'scopes'> & Partial<Query>,
    text: string,
    work: () => Promise<T>,
  ): Promise<T> {
    await this.engine.call('beginViews', query, text);
    const answer = await work().catch(async (error: unknown) => {
      await this.engine.call('endViews');
      throw error;
    });
    const { need, shortfall } = await this.engine.call('endViews');
    if (!shortfall) return answer;
    const { cause, fix } = SHORTFALLS[shortfall];
    const problem = `A list draws only the rows in view, and ${cause}`;
    if (need === 'all')
      throw new NotYet(
        problem,
        `The others could not be checked. ${fix}, or name a smaller part, such as a row.`,
      );
    if (need === 'page' && this.host.strictChecks)
      throw new NotYet(
        problem,
        `The others could not be checked. ${fix}, or leave it out with a scope, such as: in the "dialog"`,
      );
    this.host.warn(`${problem}. The others were not checked.`);
    return answer;
  }
}
