import type { Browser } from 'webdriverio';
import { StepError } from '../../common/errors/step-errors.js';
import type { Bitmap } from '../../common/pictures/bitmap.js';
import { escapeHtml } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import { actOn } from '../act.js';
import type { Scope, Target } from '../locator.js';
import type { Outline } from '../outline.js';
import { NotYet, retry } from '../retry.js';
import type { Gesture, Match, Query, Reading, ScreenHost, Search, Watch } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import { unlessOutOfReach } from './driver-errors.js';
import { Edits } from './edits.js';
import { EngineClient } from './engine-client.js';
import { setValue } from './fields.js';
import { Frames } from './frames.js';
import { Keyboard } from './keyboard.js';
import { Mouse } from './mouse.js';
import { outlineWithFrames } from './outline.js';
import type { Subject } from './page/flashes.js';
import { pictureOf } from './picture.js';
import { Pointer } from './pointer.js';
import { FrameSearch } from './search.js';
import { ThroughLists } from './through-lists.js';

/** A browser's screen: an engine in the page decides, and the driver's mouse and keyboard act. */
export class WebScreen implements BrowserScreen {
  readonly noun = 'element';
  readonly engine: EngineClient;
  readonly frames: Frames;
  readonly edits: Edits;
  readonly pointer: Pointer;
  readonly keyboard: Keyboard;
  readonly #search: FrameSearch;

  constructor(
    readonly driver: Browser,
    readonly host: ScreenHost,
  ) {
    this.engine = new EngineClient(driver);
    this.frames = new Frames(this.engine);
    this.edits = new Edits(this.frames);
    this.pointer = new Pointer(this.engine, this.frames, new Mouse(driver), this.edits);
    this.keyboard = new Keyboard(driver, this.frames, this.pointer, host);
    this.#search = new FrameSearch(this.engine, this.frames, new ThroughLists(this.engine, host));
  }

  async find(query: Query): Promise<Search> {
    const search = await this.#search.find(query);
    // A frame's engine cannot tell what would take a click in the page around it.
    for (const match of query.aims ? search.matches : [])
      for (const each of [match, ...(match.columns ?? [])])
        if (each?.usable && (match.frames?.length || !this.engine.isTop))
          each.blocked ??= await this.pointer.whyNotReached({ ...each, frames: match.frames }, query);
    this.edits.noteSearch(query, search.matches);
    return search;
  }

  read(scopes: Scope[], wanted: string, options: Pick<Query, 'scrollsThrough'> = {}): Promise<Reading> {
    this.edits.noteReading(wanted);
    return this.#search.read({ scopes, wanted, ...options });
  }

  doubt(): Promise<string | undefined> {
    return this.frames.call([], 'doubt');
  }

  watch(duration: number): Watch {
    return this.engine.watch(duration);
  }

  async reveal(match: Match, target: Target): Promise<void> {
    try {
      if (match.hidden === 'transparent')
        await this.pointer.mouse.press(await this.pointer.aim(match, target, { mayBeDisabled: true }), []);
      const around = /^(not displayed|out of reach)$/.test(match.hidden ?? '')
        ? await this.frames.call(match.frames, 'shownAround', match.handle)
        : null;
      if (around) await this.pointer.perform({ ...around, frames: match.frames }, target, 'hover');
      const wheel =
        match.hidden === 'clipped'
          ? await this.frames.call(match.frames, 'wheelTowards', match.handle)
          : undefined;
      if (wheel) await this.pointer.wheel(match.frames, wheel);
    } catch (error) {
      // The caller reports that the element is hidden, which is the real cause.
      if (!(error instanceof NotYet)) throw error;
    }
  }

  point(match: Match, target: Target, gesture: Gesture): Promise<void> {
    return this.pointer.perform(match, target, gesture);
  }

  async setValue(match: Match, target: Target, value: string): Promise<void> {
    await setValue(this, match, target, value);
    await this.edits.watch(match, target, value, this.host.stepLine());
  }

  async type(text: string, field?: { match: Match; target: Target }): Promise<void> {
    if (!field) return this.keyboard.typeAtFocus(text);
    await setValue(this, field.match, field.target, text, false);
  }

  async pressKey(name: string): Promise<void> {
    await this.edits.collect();
    await this.keyboard.pressCombination(name);
  }

  scrollTo(target: Target): Promise<void> {
    return actOn(
      this,
      target,
      'point',
      async ({ handle, frames = [] }) => {
        for (const [level, each] of [...[...frames, handle].entries()].reverse())
          await this.frames.call(frames.slice(0, level), 'scrollToBottomOfView', each);
      },
      { mayBeBlocked: true },
    );
  }

  contentOf({ frames, handle }: Match, target: Target, ignored?: string): Promise<string> {
    return this.#contentOf(frames, { handle, query: { ...target, purpose: 'value' } }, ignored ?? null);
  }

  async #contentOf(frames: string[] = [], subject: Subject, ignored: string | null): Promise<string> {
    const parts = await this.frames.call(frames, 'contentOf', subject.handle, ignored);
    if (parts === null) throw new StepError(`${quote(ignored ?? '')} is not a CSS selector.`);
    const watch = this.engine.watchRequest(['content', ignored]);
    if (watch && (await this.frames.call(frames, 'flashOfContent', watch, subject, ignored)) !== null)
      throw new NotYet('It changed for a moment, and changed back before the users could compare it');
    const contentOfFrame = async (path: string[]): Promise<string> =>
      this.#contentOf(path, { handle: await this.frames.call(path, 'bodyHandle') }, ignored);
    let content = '';
    for (const part of parts)
      content += typeof part === 'string' ? part : await contentOfFrame([...frames, part.frame]);
    return content;
  }

  picture(subject: { match: Match; target: Target } | undefined, masks: Match[]): Promise<Bitmap> {
    return pictureOf(this, subject, masks);
  }

  outline(timeLimit: number): Promise<Outline> {
    return retry(1000, () => outlineWithFrames(this.frames, [], Date.now() + timeLimit));
  }

  passwords(): Promise<string[]> {
    return this.frames.call([], 'passwords');
  }

  /** The current document without its scripts. `maskFields` gets each address and data attribute. */
  async harmlessHtml(maskFields: (value: string) => string): Promise<string> {
    const parts = await this.frames.call([], 'harmlessHtml');
    return parts
      .map((part) => (typeof part === 'string' ? part : escapeHtml(maskFields(part.value))))
      .join('');
  }

  isChecked(match: Match): Promise<Match['checked']> {
    return unlessOutOfReach(this.frames.call(match.frames, 'checkedState', match.handle), undefined);
  }
}
