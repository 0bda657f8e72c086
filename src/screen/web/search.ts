// Finds and reads across frames. The engine in each frame knows only its own document.
import { hasFault } from '../../common/errors/driver-faults.js';
import { StepError } from '../../common/errors/step-errors.js';
import { plainText } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import type { Scope } from '../locator.js';
import type { Look, Match, Query, Reading, Search } from '../screen.js';
import type { EngineClient } from './engine-client.js';
import { FRAME_MARK } from './frame-mark.js';
import type { Frames } from './frames.js';
import type { FrameInfo } from './page/frames.js';
import type { PageMatch } from './page/look.js';

const loadingDoubt = (frames: FrameInfo[]): string | undefined =>
  frames.some(({ state }) => state === 'loading' || state === 'unanswered')
    ? 'A frame is still loading'
    : undefined;

/** Puts each frame's text where its mark is. */
function withFrameTexts(spellings: string[], inner: (string[] | undefined)[]): string[] {
  return spellings.map((text, index) => {
    let frame = 0;
    return text.replaceAll(FRAME_MARK, () => `\n${inner[frame++]?.[index] ?? ''}\n`);
  });
}

export class FrameSearch {
  /** Describes the user's current frame, as of the last query. */
  #isTop = true;

  constructor(
    private readonly engine: EngineClient,
    private readonly frames: Frames,
  ) {}

  async find(query: Query): Promise<Search> {
    await this.frames.restore();
    const search =
      query.locator.kind === 'driver' ? await this.#findByDriver(query) : await this.#find(query, []);
    const hidden = await this.#whyOwnFrameIsHidden();
    return hidden
      ? { ...search, matches: search.matches.map((match) => ({ ...match, hidden, usable: false })) }
      : search;
  }

  async read(scopes: Scope[], wanted: string): Promise<Reading> {
    await this.frames.restore();
    const reading = await this.#read(scopes, wanted);
    return (await this.#whyOwnFrameIsHidden())
      ? { spellings: [], doubt: 'The current frame is hidden' }
      : reading;
  }

  /** The user may have switched to a frame that the page around it does not show. */
  async #whyOwnFrameIsHidden(): Promise<Match['hidden']> {
    if (this.#isTop) return undefined;
    let hidden: Match['hidden'];
    await this.frames.outward(async (frame) => {
      hidden ??= await this.engine.call('whyFrameIsHidden', frame);
    });
    return hidden;
  }

  /** As kraken-node's steps did: the first match, in this frame only, and however faint. */
  async #findByDriver({ locator, purpose, reads }: Query): Promise<Search> {
    const { driver } = this.engine;
    // Not getElement(), which a project's own WebdriverIO 7 does not have.
    const element = await (async () =>
      driver.$(locator.value) as unknown as Promise<WebdriverIO.Element>)().catch((error: unknown) => {
      if (!hasFault(error, 'bad-selector')) throw error;
      throw new StepError(
        `${quote(locator.value)} is not a valid selector. Write CSS, or XPath that starts with / or (.`,
      );
    });
    this.#isTop = true;
    if (!element.elementId) return { matches: [], nearest: [] };
    const match = await this.engine.matchOf(element.elementId, { purpose, reads });
    return {
      matches: [
        {
          ...match,
          usable: match.usable || match.hidden === 'transparent' || match.select?.isUsable === true,
        },
      ],
      nearest: [],
    };
  }

  /** Frames are searched only if this document shows no match, so a page's own elements come first. */
  async #find(query: Query, path: string[], isOwn = true): Promise<Search> {
    const { frames, scopesLeft, matches, ...look } = await this.engine.call('find', query);
    if (isOwn) this.#isTop = this.engine.isTop;
    const own: Search = { ...look, matches: [] };
    for (const match of matches) own.matches.push({ ...(await this.#withFrameText(match)), frames: path });
    const acts = query.purpose === 'point' || query.purpose === 'field';
    if (own.matches.some((match) => (acts ? match.usable && !match.blocked : !match.hidden))) return own;

    const inner = await this.#inEach(frames, ({ handle }) =>
      this.#find({ ...query, scopes: scopesLeft }, [...path, handle], false),
    );
    const found = inner.flatMap((search) => search?.matches ?? []);
    for (const [index, search] of inner.entries())
      for (const match of search?.matches ?? []) match.cover ??= frames[index]?.cover;
    const all = found.some(({ usable }) => usable) || own.matches.length === 0 ? found : own.matches;
    return {
      ...this.#combined(own, inner, frames),
      matches: all,
      nearMiss: [own, ...inner].find((search) => search?.nearMiss)?.nearMiss,
      nearest: [
        ...own.nearest,
        ...inner.flatMap((search) => search?.nearest.slice(0, 1).map((each) => `${each}, in a frame`) ?? []),
      ],
      badSelector: (inner.find((search) => all[0] && search?.matches.includes(all[0])) ?? own).badSelector,
    };
  }

  async #read(scopes: Scope[], wanted: string, isOwn = true): Promise<Reading> {
    const { frames, scopesLeft, ...own } = await this.engine.call('read', scopes, wanted);
    if (isOwn) this.#isTop = this.engine.isTop;
    const inner = await this.#inEach(frames, async ({ cover }): Promise<Reading> => {
      const reading = await this.#read(scopesLeft, wanted, false);
      return cover ? { ...reading, covered: { by: cover, spellings: [] } } : reading;
    });
    const outer = own.scopeMiss ? Array<string>(3).fill(FRAME_MARK.repeat(frames.length)) : own.spellings;
    const by = [own, ...inner].find((reading) => reading?.covered)?.covered?.by;
    const uncovered = inner.map((reading) => reading?.covered?.spellings ?? reading?.spellings);
    return {
      ...this.#combined(own, inner, frames),
      spellings: withFrameTexts(
        outer,
        inner.map((reading) => reading?.spellings),
      ),
      covered:
        by === undefined
          ? undefined
          : { by, spellings: withFrameTexts(own.covered?.spellings ?? outer, uncovered) },
      field: [own, ...inner].find((reading) => reading?.field)?.field,
    };
  }

  /** A scope that this document lacks may be in one of its frames. */
  #combined(own: Look, inner: (Look | undefined)[], frames: FrameInfo[]): Look {
    const looks = inner.filter((look) => look !== undefined);
    const having = looks.filter(({ scopeMiss }) => !scopeMiss);
    const tie = looks.find(({ scopeMiss }) => scopeMiss && scopeMiss.count > 1)?.scopeMiss;
    return {
      doubt: own.doubt ?? loadingDoubt(frames) ?? looks.find(({ doubt }) => doubt)?.doubt,
      scopeMiss:
        own.scopeMiss &&
        (tie ??
          (having.length === 1
            ? undefined
            : { ...own.scopeMiss, count: own.scopeMiss.count + having.length })),
    };
  }

  async #withFrameText({ innerFrames, ...match }: PageMatch): Promise<Match> {
    if (!innerFrames) return match;
    const inner = await this.#inEach(innerFrames, () => this.#read([], '', false));
    const spellings = withFrameTexts(
      match.spellings,
      inner.map((reading) => reading?.spellings),
    ).map(plainText);
    return { ...match, spellings, text: spellings[0] ?? '' };
  }

  async #inEach<T>(frames: FrameInfo[], work: (frame: FrameInfo) => Promise<T>): Promise<(T | undefined)[]> {
    const results: (T | undefined)[] = [];
    for (const frame of frames)
      results.push(
        frame.state === 'ready' ? await this.frames.inside([frame.handle], () => work(frame)) : undefined,
      );
    return results;
  }
}
