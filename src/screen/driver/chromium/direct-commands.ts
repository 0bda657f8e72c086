// ChromeDriver takes some ten trips to the page for a script or a lookup. While a tab's top frame is at rest, one or two do.
import type { BrowserSocket } from '../../../common/browser-socket.js';
import type { Json, JsonObject } from '../../../common/text/json.js';
import { ELEMENT_KEY } from '../../element-key.js';
import {
  answerWith,
  isOwnScript,
  type DriverAnswer,
  type DriverCommand,
  type SendToDriver,
} from '../shortcuts.js';
import { DirectScript, type Script } from './direct-script.js';
import { elementIdOf, nodeOf } from './element-ids.js';
import type { PageState, PageStates } from './page-states.js';

interface Found {
  result: { deepSerializedValue?: { value?: { backendNodeId?: number; loaderId?: string } } };
}

const objectGroup = 'kraken-lookup';

/** Whether the driver writes ids as element-ids.ts does. The first element that it finds tells. */
let knowsIds = false;

/** Answers one session's commands, by itself where it can, and in the order in which they come. */
export class DirectCommands {
  /** The driver's tab. */
  #handle: string | undefined;
  /** How many frames deep the driver is. */
  #depth = 0;
  #underWay = 0;
  #direct: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly devtools: BrowserSocket,
    private readonly pages: PageStates,
  ) {
    if (pages.all.length === 1) this.#handle = pages.all[0]?.handle;
  }

  async answer(command: DriverCommand, send: SendToDriver): Promise<DriverAnswer> {
    const page = this.#underWay++ === 0 && this.#depth === 0 ? this.#page : undefined;
    try {
      const direct = page?.isAtRest ? this.#answerDirectly(page, command, send) : undefined;
      // A command that comes meanwhile goes on after this one, which may still have to be sent.
      if (direct) this.#direct = direct.catch(() => undefined);
      const answer = await (direct ?? this.#direct.then(() => undefined));
      return answer ?? this.#follow(command, await send(command));
    } finally {
      this.#underWay--;
    }
  }

  get #page(): PageState | undefined {
    return this.pages.all.find(({ handle }) => handle === this.#handle);
  }

  async #answerDirectly(
    page: PageState,
    { path, body = '{}' }: DriverCommand,
    send: SendToDriver,
  ): Promise<DriverAnswer | undefined> {
    if (path === '/element') return knowsIds ? this.#find(page, JSON.parse(body) as JsonObject) : undefined;
    if (!path.startsWith('/execute/')) return undefined;
    const script = { ...(JSON.parse(body) as Script), takesCallback: path.endsWith('async') };
    return isOwnScript(script.script) ? new DirectScript(this.devtools, page, send).run(script) : undefined;
  }

  /** A miss is left to the driver, which may have to wait for the element, and words the error. */
  async #find(page: PageState, { using, value }: JsonObject): Promise<DriverAnswer | undefined> {
    if (using !== 'css selector') return undefined;
    const lookup = this.devtools.send<Found>(
      'Runtime.evaluate',
      {
        expression: `document.querySelector(${JSON.stringify(value)})`,
        serializationOptions: { serialization: 'deep' },
        objectGroup,
      },
      page.session,
    );
    this.devtools.send('Runtime.releaseObjectGroup', { objectGroup }, page.session).catch(() => undefined);
    const { backendNodeId, loaderId } =
      (await page.while('isAtRest', lookup))?.result.deepSerializedValue?.value ?? {};
    if (backendNodeId === undefined || loaderId !== page.loader) return undefined;
    return answerWith({ [ELEMENT_KEY]: elementIdOf(page, backendNodeId) });
  }

  #follow({ method, path, body = '{}' }: DriverCommand, answer: DriverAnswer): DriverAnswer {
    if (method !== 'POST' || answer.status !== 200) return answer;
    const given = (): JsonObject => JSON.parse(body) as JsonObject;
    if (path === '/window') [this.#handle, this.#depth] = [given().handle as string, 0];
    else if (path === '/frame') this.#depth = given().id === null ? 0 : this.#depth + 1;
    else if (path === '/frame/parent') this.#depth = Math.max(0, this.#depth - 1);
    else if (/^\/(url|back|forward|refresh)$/.test(path)) this.#depth = 0;
    else if (path === '/element' && !knowsIds && this.#page) {
      const { value } = JSON.parse(answer.text) as { value?: Record<string, Json> };
      knowsIds = nodeOf(this.#page, value?.[ELEMENT_KEY]) !== undefined;
    }
    return answer;
  }
}
