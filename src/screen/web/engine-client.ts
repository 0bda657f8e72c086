import { readFileSync } from 'node:fs';
import type { Browser } from 'webdriverio';
import { hasFault } from '../../common/errors/driver-faults.js';
import { ownScript } from '../driver/shortcuts.js';
import { ELEMENT_KEY } from '../element-key.js';
import { leavingWatches } from '../leaving.js';
import { ScreenChanged } from '../retry.js';
import type { Match, Query, Watch } from '../screen.js';
import { tabClosedError } from './driver-errors.js';
import type { Call, Methods, Reply } from './page/engine.js';
import type { WatchRequest } from './page/recorder.js';
import { bundledFile } from '../../common/own-files.js';

export type ElementReference = Record<typeof ELEMENT_KEY, string>;
export type Result<Name extends keyof Methods> = Awaited<ReturnType<Methods[Name]>>;

const ENGINE = "document[Symbol.for('kraken.screen')]";
/** Marks each document that has been asked. */
const ASKED = "document[Symbol.for('kraken.asked')]";
const ABSENT = 'kraken: no engine';

let bundle: string | undefined;
let [watches, questions] = [0, 0];

/** Calls the engine in the driver's current frame. */
export class EngineClient {
  /** Of the document that answered last. */
  document = '';
  isTop = true;
  /** The last answer was of an earlier moment. */
  wasRecorded = false;
  #watch: { id: number; deadline: number; isBehind: boolean } | undefined;

  constructor(readonly driver: Browser) {}

  async call<Name extends keyof Methods>(
    method: Name,
    ...args: Parameters<Methods[Name]>
  ): Promise<Result<Name>> {
    const query = method === 'find' ? (args[1] as Query) : undefined;
    const hasHistory = method === 'read' || (query && !query.skipsHistory && !query.scrollsThrough);
    const watch = hasHistory ? this.#watch : undefined;
    // The first argument is the frame's surroundings, which may change while the question stays the same.
    const call: Call = {
      method,
      args,
      watch: watch && this.watchRequest(args.slice(1)),
      leaving: leavingWatches.get(this.driver),
    };
    const reply = await this.#run<Reply>('call', JSON.stringify(call));
    Object.assign(this, {
      document: reply.document,
      isTop: reply.isTop,
      wasRecorded: reply.isBehind === true,
    });
    if (watch && reply.isBehind) watch.isBehind = true;
    if (!reply.answer) throw new ScreenChanged();
    return (JSON.parse(reply.answer) as { result: Result<Name> }).result;
  }

  /** While a check has to hold: what the page needs to record the answers to this question. */
  watchRequest(question: unknown): WatchRequest | undefined {
    if (!this.#watch) return undefined;
    const text = JSON.stringify(question, (key, value: unknown) => (key === 'explains' ? undefined : value));
    return { key: `${process.pid} ${this.#watch.id} ${text}`, timeLeft: this.#watch.deadline - Date.now() };
  }

  referenceTo(handle: string): Promise<ElementReference> {
    return this.#run('toElement', handle);
  }

  async matchOf(elementId: string, query: Pick<Query, 'purpose' | 'reads'>): Promise<Match> {
    return JSON.parse(
      await this.#run<string>('fromElement', { [ELEMENT_KEY]: elementId }, JSON.stringify(query)),
    ) as Match;
  }

  watch(duration: number): Watch {
    const watch = (this.#watch = {
      id: ++watches,
      deadline: Date.now() + duration,
      isBehind: false as boolean,
    });
    return {
      isBehind() {
        const { isBehind } = watch;
        watch.isBehind = false;
        return isBehind;
      },
      stop: () => void (this.#watch === watch && (this.#watch = undefined)),
    };
  }

  async #run<T>(name: string, ...args: (string | object)[]): Promise<T> {
    const question = ++questions;
    const mark = ownScript(`${ASKED} = ${question};`);
    const use = `return ${ENGINE} ? ${ENGINE}.${name}(arguments[0], arguments[1]) : '${ABSENT}';`;
    try {
      let result: unknown = await this.driver.executeScript(mark + use, args);
      if (result === ABSENT) {
        bundle ??= readFileSync(bundledFile('engine.js'), 'utf8');
        result = await this.driver.executeScript(`${mark}${bundle}\n${ENGINE} = engine;\n${use}`, args);
      }
      // A dialog that opens during a script ends it with no result.
      if (result === null) throw new ScreenChanged();
      return result as T;
    } catch (error) {
      // Drivers have no code for a document that goes away under a script.
      const isAsked = (): Promise<unknown> => this.driver.executeScript(`return ${ASKED} >= ${question}`, []);
      if (hasFault(error, 'unspecified') && !(await isAsked().catch(() => true))) throw new ScreenChanged();
      throw hasFault(error, 'tab-closed') ? tabClosedError(error) : error;
    }
  }
}
