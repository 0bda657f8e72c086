// Finds and reads across frames. The engine in each frame knows only its own document.
import { hasFault } from '../../common/errors/driver-faults.js';
import { StepError } from '../../common/errors/step-errors.js';
import { hasText, plainText } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import type { Locator } from '../locator.js';
import type { Look, Match, Query, Reading, Search } from '../screen.js';
import type { EngineClient } from './engine-client.js';
import { FRAME_MARK } from './frame-mark.js';
import type { Frames } from './frames.js';
import type { FrameInfo, InnerFrame } from './page/frames.js';
import type { PageMatch } from './page/look.js';
import type { Surroundings } from './page/surroundings.js';
import type { ThroughLists } from './through-lists.js';

type TextQuery = Pick<Query, 'scopes' | 'scrollsThrough'> & { wanted: string };

/** What the documents around the user's current frame do to it. */
interface OwnFrame {
  hidden?: Match['hidden'];
  surroundings: Surroundings;
}

const loadingDoubt = (frames: FrameInfo[]): string | undefined =>
  frames.some(({ state }) => state !== 'ready' && state !== 'blank') ? 'A frame is still loading' : undefined;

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
    private readonly lists: ThroughLists,
  ) {}

  async find(query: Query): Promise<Search> {
    await this.frames.restore();
    if (query.locator.kind === 'driver') return this.#findByDriver(query);
    const [search, hidden] = await this.#inOwnFrame((surroundings) => this.#find(query, [], surroundings));
    return hidden
      ? { ...search, matches: search.matches.map((match) => ({ ...match, hidden, usable: false })) }
      : search;
  }

  async read(query: TextQuery): Promise<Reading> {
    await this.frames.restore();
    const [reading, hidden] = await this.#inOwnFrame((surroundings) => this.#read(query, surroundings));
    return hidden ? { spellings: [], doubt: 'The current frame is hidden' } : reading;
  }

  /** The user may have switched to a frame that the page around it hides, wholly or in part. */
  async #inOwnFrame<T>(look: (surroundings: Surroundings) => Promise<T>): Promise<[T, Match['hidden']]> {
    const ofTop = this.#isTop ? await look({}) : undefined;
    if (ofTop && this.#isTop) return [ofTop, undefined];
    let own: OwnFrame = { surroundings: {} };
    await this.frames.around('inward', async (frame) => {
      const inner = await this.#ask(() => this.engine.call('aroundFrame', own.surroundings, frame));
      own = { hidden: own.hidden ?? inner.hidden, surroundings: inner.surroundings };
    });
    return [await look(own.surroundings), own.hidden];
  }

  /**
   * Asks the current document. It is asked again once it has learnt what the frames over the answer hide, or has been
   * scrolled to what may show only then.
   */
  async #ask<T extends { covering: string[]; awaitScroll?: string[] }>(
    ask: () => Promise<T>,
    rounds = 3,
  ): Promise<T & { isTop: boolean }> {
    const answer = await ask();
    const { isTop, wasRecorded } = this.engine;
    const { awaitScroll = [] } = answer;
    let hasNews = awaitScroll.length > 0;
    if (hasNews) await this.engine.call('tryScrollingTo', awaitScroll);
    for (const frame of answer.covering) {
      const paint = await this.frames.call([frame], 'ownPaint');
      if (await this.engine.call('noteFramePaint', frame, paint)) hasNews = true;
    }
    if (!hasNews || wasRecorded) return { ...answer, isTop };
    return rounds > 1 ? this.#ask(ask, rounds - 1) : { ...(await ask()), isTop };
  }

  /** A person would see what a lazy frame holds after scrolling to it. */
  async #loaded(frames: InnerFrame[]): Promise<InnerFrame[]> {
    if (!frames.some(({ state }) => state === 'lazy')) return frames;
    const handles = frames.map(({ handle }) => handle);
    const now = await this.engine.call('loadFrames', handles);
    return frames.map((frame, index) => ({ ...frame, ...now[index] }));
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

  async #find(query: Query, path: string[], surroundings: Surroundings): Promise<Search> {
    const answer = await this.#ask(() => this.engine.call('find', surroundings, query));
    if (path.length === 0) this.#isTop = answer.isTop;
    const { doubt, scopeMiss, nearest, nearMiss, badSelector, scopesLeft, hasVirtualList } = answer;
    const own: Search = { doubt, scopeMiss, nearest, nearMiss, badSelector, hasVirtualList, matches: [] };
    const whole =
      query.scrollsThrough && hasVirtualList ? await this.lists.find(query, surroundings) : answer;
    own.doubt ??= whole.doubt;
    for (const match of whole.matches)
      own.matches.push({ ...(await this.#withFrameText(match)), frames: path });
    if (answer.frames.length === 0) return own;

    const frames = await this.#loaded(answer.frames);
    const locator: Locator = answer.isEditorInFrame
      ? { ...query.locator, kind: 'xpath', value: '//body' }
      : query.locator;
    const inner = await this.#inEach(frames, (frame) =>
      this.#find({ ...query, scopes: scopesLeft, locator }, [...path, frame.handle], frame.surroundings),
    );
    const found = inner.flatMap((search) => search?.matches ?? []);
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

  async #read(query: TextQuery, surroundings: Surroundings, isOwn = true): Promise<Reading> {
    const { scopes, wanted, scrollsThrough } = query;
    const own = await this.#ask(() => this.engine.call('read', surroundings, scopes, wanted));
    if (isOwn) this.#isTop = own.isTop;
    const views =
      scrollsThrough && own.hasVirtualList ? await this.lists.read(scopes, wanted, surroundings) : [];
    const last = wanted === '' ? undefined : views.at(-1);
    if (last && (last.doubt ?? hasText(last.spellings, wanted))) return last;
    const frames = await this.#loaded(own.frames);
    const inner = await this.#inEach(frames, (frame) =>
      this.#read({ ...query, scopes: own.scopesLeft }, frame.surroundings, false),
    );
    const outer = own.scopeMiss ? Array<string>(3).fill(FRAME_MARK.repeat(frames.length)) : own.spellings;
    const by = [own, ...inner].find((reading) => reading?.covered)?.covered?.by;
    const draft = [own, ...inner].find((reading) => reading?.draft)?.draft;
    const showsItSent = (reading: Reading | undefined): boolean =>
      !!reading && !reading.draft && hasText(reading.spellings, wanted);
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
      draft: draft && ![own, ...inner].some(showsItSent) ? draft : undefined,
      beside: [
        ...[own, ...inner, ...views].flatMap((reading) => reading?.beside ?? []),
        ...views.flatMap(({ spellings }) => spellings),
      ],
    };
  }

  /** A scope that this document lacks may be in one of its frames. */
  #combined(own: Look, inner: (Look | undefined)[], frames: FrameInfo[]): Look {
    const looks = inner.filter((look) => look !== undefined);
    const having = looks.filter(({ scopeMiss }) => !scopeMiss);
    const tie = looks.find(({ scopeMiss }) => scopeMiss && scopeMiss.count > 1)?.scopeMiss;
    return {
      doubt: own.doubt ?? loadingDoubt(frames) ?? looks.find(({ doubt }) => doubt)?.doubt,
      hasVirtualList: [own, ...looks].some(({ hasVirtualList }) => hasVirtualList),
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
    const inner = await this.#inEach(await this.#loaded(innerFrames), ({ surroundings }) =>
      this.#read({ scopes: [], wanted: '' }, surroundings, false),
    );
    const spellings = withFrameTexts(
      match.spellings,
      inner.map((reading) => reading?.spellings),
    ).map(plainText);
    return { ...match, spellings, text: spellings[0] ?? '' };
  }

  async #inEach<T>(
    frames: InnerFrame[],
    work: (frame: InnerFrame) => Promise<T>,
  ): Promise<(T | undefined)[]> {
    const results: (T | undefined)[] = [];
    for (const frame of frames)
      results.push(
        frame.state === 'ready' ? await this.frames.inside([frame.handle], () => work(frame)) : undefined,
      );
    return results;
  }
}
