// Runs a WebDriver script in a tab's top frame over DevTools. The page keeps its outcome, so that ChromeDriver can take
// over whatever is more than a prompt and plain value: elements, errors, time limits, and a tab that closes or crashes.
import type { BrowserSocket } from '../../../common/browser-socket.js';
import { isJsonObject, type Json, type JsonObject } from '../../../common/text/json.js';
import { ELEMENT_KEY } from '../../element-key.js';
import { answerWith, type DriverAnswer, type SendToDriver } from '../shortcuts.js';
import { nodeOf } from './element-ids.js';
import type { PageState } from './page-states.js';

export interface Script {
  script: string;
  args: Json[];
  /** It ends by calling its last argument. */
  takesCallback: boolean;
}

type Reply = { kind: 'plain'; value: Json } | { kind: 'kept' | 'not-run' };

interface CallResult {
  result: { value?: Reply };
  exceptionDetails?: object;
}

/** Of an element, shadow root, window or frame. */
const REFERENCE = /[{,]"(element-6066|shadow-6066|window-fcc6|frame-075b)-/;
const KEPT = "document[Symbol.for('kraken.outcome')]";
const GONE = 'kraken: the document has gone';

let lastId = 0;

/** Runs in the page, and so stands alone. Old pages have a `Reflect` of their own. */
async function runScript(
  script: (...args: unknown[]) => unknown,
  id: string,
  args: unknown[],
): Promise<Reply> {
  const isGone = (arg: unknown): boolean =>
    arg instanceof Node && !(arg.isConnected && arg.ownerDocument === document);
  if (Array.prototype.some.call(args, isGone)) return { kind: 'not-run' };
  const isPlain = (value: unknown, depth: number): boolean => {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return true;
    if (typeof value !== 'object') return Number.isFinite(value);
    const kind: unknown = Object.getPrototypeOf(value);
    if ((kind !== Array.prototype && kind !== Object.prototype) || 'toJSON' in value || depth > 8)
      return false;
    return Object.values(value).every((each) => isPlain(each, depth + 1));
  };
  const kept: { id: string; outcome?: unknown } = { id };
  Object.assign(document, { [Symbol.for('kraken.outcome')]: kept });
  try {
    kept.outcome = script(...args);
    const value = (await kept.outcome) ?? null;
    return isPlain(value, 0) ? { kind: 'plain', value: value as Json } : { kind: 'kept' };
  } catch {
    return { kind: 'kept' };
  }
}

export class DirectScript {
  readonly #id = `${process.pid}.${++lastId}`;
  #holdsElements = false;

  constructor(
    private readonly devtools: BrowserSocket,
    private readonly page: PageState,
    private readonly send: SendToDriver,
  ) {}

  /** Undefined if the script has not been started, and is left to the driver. */
  async run({ script, args, takesCallback }: Script): Promise<DriverAnswer | undefined> {
    const { page } = this;
    const prepared = await page.while('isAtRest', this.#prepare(args));
    if (!prepared) return undefined;
    const body = takesCallback
      ? `return new Promise((done) => function () {${script}\n}.call(null, ...arguments, done))`
      : script;
    const call = this.#ask<CallResult>('Runtime.callFunctionOn', {
      ...prepared,
      functionDeclaration: `function () { return (${runScript.toString()})(async function () {${body}\n}, '${this.#id}', arguments) }`,
      awaitPromise: true,
      returnByValue: true,
    });
    if (this.#holdsElements)
      this.#ask('Runtime.releaseObjectGroup', { objectGroup: this.#id }).catch(() => undefined);
    const answer = await page.while('isRunning', call);
    const reply = answer?.result.value;
    // What throws past runScript does so before the script has begun.
    if (answer?.exceptionDetails ?? reply?.kind === 'not-run') return undefined;
    if (reply?.kind !== 'plain') return page.hasDialog ? answerWith(null) : this.#handOver();
    // The script has set out for another page, which the driver waits for.
    if (page.isLoading && !page.hasDialog) await this.#sendScript('');
    return answerWith(reply.value);
  }

  /** This trip to the page also brings the news of a navigation that has just begun. */
  async #prepare(args: Json[]): Promise<JsonObject> {
    const given = await Promise.all(args.map((value) => this.#argumentFor(value)));
    const element = given.find((each) => each.objectId);
    const { objectId = '' } =
      element ??
      (await this.#ask<{ result: JsonObject }>('Runtime.evaluate', { expression: 'document' })).result;
    return { objectId, arguments: given };
  }

  async #argumentFor(value: Json): Promise<JsonObject> {
    if (typeof value !== 'object' || !REFERENCE.test(JSON.stringify(value))) return { value };
    const backendNodeId = nodeOf(this.page, isJsonObject(value) && value[ELEMENT_KEY]);
    if (backendNodeId === undefined) throw new Error('Only the driver knows this reference.');
    this.#holdsElements = true;
    const { object } = await this.#ask<{ object: { objectId: string } }>('DOM.resolveNode', {
      backendNodeId,
      objectGroup: this.#id,
    });
    return { objectId: object.objectId };
  }

  async #handOver(): Promise<DriverAnswer> {
    const answer = await this.#sendScript(
      `return ${KEPT}?.id === '${this.#id}' ? ${KEPT}.outcome : '${GONE}'`,
    );
    if (answer.text !== answerWith(GONE).text) return answer;
    const error = 'aborted by navigation';
    return answerWith({ error, message: `${error}: the page was left while a script ran` }, 500);
  }

  #sendScript(script: string): Promise<DriverAnswer> {
    return this.send({ method: 'POST', path: '/execute/sync', body: JSON.stringify({ script, args: [] }) });
  }

  #ask<T>(method: string, params: JsonObject): Promise<T> {
    return this.devtools.send<T>(method, params, this.page.session);
  }
}
