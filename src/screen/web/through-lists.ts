// Finds and reads in the rows that the current document's virtual lists draw only when they are scrolled to.
import { hasText } from '../../common/text/normalize.js';
import type { Scope } from '../locator.js';
import type { Query, ScreenHost } from '../screen.js';
import type { EngineClient, Result } from './engine-client.js';
import { FRAME_MARK } from './frame-mark.js';
import type { PageMatch } from './page/look.js';
import type { Surroundings } from './page/surroundings.js';

export class ThroughLists {
  constructor(
    private readonly engine: EngineClient,
    private readonly host: ScreenHost,
  ) {}

  /** Every match once, in the lists' order. One that holds a list gets the spellings of all views. */
  find(query: Query, surroundings: Surroundings): Promise<PageMatch[]> {
    return this.#during(query, async () => {
      const look = async (): Promise<Result<'findInView'>['matches']> =>
        (await this.engine.call('findInView', surroundings, query)).matches;
      const first = await look();
      const items: PageMatch[][] = [];
      while (await this.#nextView())
        for (const match of await look()) {
          const known = first.find(({ handle, list }) => list === undefined && handle === match.handle);
          if (known) known.spellings = [...new Set([...known.spellings, ...match.spellings])];
          else if (match.isNew || query.isNegative) (items[match.list ?? 0] ??= []).push(match);
        }
      const inOrder = first.flatMap((match) =>
        match.list === undefined ? match : (items[match.list]?.splice(0) ?? []),
      );
      return [...inOrder, ...items.flat()];
    });
  }

  /** The spellings of the first view that has the text. */
  read(scopes: Scope[], wanted: string, surroundings: Surroundings): Promise<string[] | undefined> {
    return this.#during({ scopes, isNegative: true }, async () => {
      while (await this.#nextView()) {
        const { spellings } = await this.engine.call('readInView', surroundings, scopes, wanted);
        if (hasText(spellings, wanted)) return spellings.map((text) => text.replaceAll(FRAME_MARK, ''));
      }
      return undefined;
    });
  }

  #nextView(): Promise<boolean> {
    this.host.restartClock();
    return this.engine.call('nextView');
  }

  async #during<T>(query: Pick<Query, 'scopes'> & Partial<Query>, work: () => Promise<T>): Promise<T> {
    await this.engine.call('beginViews', query);
    try {
      return await work();
    } finally {
      const shortfall = await this.engine.call('endViews');
      if (shortfall)
        this.host.warn(`A list draws only the rows in view, and ${shortfall}. The others were not checked.`);
    }
  }
}
