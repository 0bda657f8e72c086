import { randomUUID } from 'node:crypto';
import type { Browser } from 'webdriverio';
import { BrowserSocket } from '../../../common/browser-socket.js';
import { within } from '../../../common/processes/within.js';
import type { JsonObject } from '../../../common/text/json.js';
import type { RecordedAction, Recording } from '../../recorded-action.js';
import { RecorderWorlds, type World } from './recorder-worlds.js';
import { TabActions, type BrowserAction } from './tab-actions.js';

/** A page that shows a dialog answers nothing. */
const PATIENCE = 1000;

interface Attached {
  sessionId: string;
  targetInfo: { targetId: string; type: string; url: string; openerId?: string };
}

/** Reports what a person does in all of a browser's tabs and frames, in order. */
export class ChromiumRecording implements Recording {
  readonly #worlds: RecorderWorlds;
  /** By session, in the order of opening. A frame's session leads to its tab. */
  readonly #tabs = new Map<string, TabActions>();
  /** Tabs that the person has opened, and that no step has yet. */
  readonly #unannounced = new Set<TabActions>();
  /** Tabs that a page has opened, until their first address has begun to load. */
  readonly #opening = new Set<TabActions>();
  #currentTab: string | undefined;
  #isIgnoring = true;
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly devtools: BrowserSocket,
    private readonly driver: Browser,
    private readonly onAction: (action: RecordedAction) => void,
  ) {
    this.#worlds = new RecorderWorlds(devtools);
    devtools.onEvent = (method, params, session = '') => this.#handle(method, params, session);
  }

  static async start(
    devtoolsUrl: string,
    driver: Browser,
    onAction: (action: RecordedAction) => void,
  ): Promise<Recording> {
    const recording = new ChromiumRecording(await BrowserSocket.connect(devtoolsUrl), driver, onAction);
    const options = {
      autoAttach: true,
      flatten: true,
      waitForDebuggerOnStart: false,
      filter: [{ type: 'page' }],
    };
    await recording.ignoring(() => recording.devtools.send('Target.setAutoAttach', options));
    return recording;
  }

  async flush(): Promise<void> {
    if (![...this.#tabs.values()].some(({ dialog }) => dialog))
      await within(PATIENCE, this.#worlds.callInAll('flush'));
    await this.#queue;
  }

  async ignoring<T>(work: () => Promise<T>): Promise<T> {
    await this.flush();
    this.#isIgnoring = true;
    try {
      return await work();
    } finally {
      await this.#queue;
      await this.flush();
      this.#currentTab = await this.driver.getWindowHandle().catch(() => undefined);
      this.#isIgnoring = false;
    }
  }

  stop(): void {
    this.#isIgnoring = true;
    void within(PATIENCE, this.#worlds.callInAll('stop')).then(() => this.devtools.close());
  }

  #handle(method: string, params: JsonObject, session: string): void {
    this.#worlds.handle(method, params, session);
    if (method === 'Target.attachedToTarget') return this.#attach(params as unknown as Attached, session);
    if (method === 'Target.detachedFromTarget') return void this.#tabs.delete(params.sessionId as string);
    const tab = this.#tabs.get(session);
    if (!tab) return;
    if (method === 'Runtime.bindingCalled') {
      tab.lastInput = Date.now();
      this.#opening.delete(tab);
      return this.#add(
        tab,
        JSON.parse(params.payload as string) as RecordedAction,
        this.#worlds.find(session, params.executionContextId),
      );
    }
    const action = tab.actionOf(method, params);
    if (action && !(action.kind === 'navigate' && this.#opening.has(tab))) this.#add(tab, withId(action));
    if (method === 'Page.frameNavigated') this.#opening.delete(tab);
  }

  #attach({ sessionId, targetInfo: { targetId, type, openerId } }: Attached, parent: string): void {
    const tab = type === 'page' ? new TabActions(this.devtools, sessionId, targetId) : this.#tabs.get(parent);
    if (!tab) return;
    this.#tabs.set(sessionId, tab);
    if (type === 'page' && !this.#isIgnoring) (openerId ? this.#opening : this.#unannounced).add(tab);
    const installed = this.#worlds.install(sessionId);
    this.#queue = this.#queue.then(() => within(PATIENCE, installed));
  }

  #add(tab: TabActions, action: RecordedAction, world?: World): void {
    if (this.#isIgnoring) return;
    const completed = within(
      PATIENCE,
      this.#complete(action, tab, world).catch(() => undefined),
    );
    this.#queue = this.#queue.then(async () => {
      await completed;
      this.#follow(tab);
      this.onAction(action);
    });
  }

  async #complete(action: RecordedAction, tab: TabActions, world: World | undefined): Promise<void> {
    if (!world) return;
    if (action.kind === 'upload') action.text = await this.#worlds.pathOfLastFile(world);
    if (world.frameId === tab.id) return;
    for (const name of [action.target, action.destination])
      name?.scopes.push(...(await this.#worlds.scopesFor(world.frameId, name)));
  }

  /** Steps from the prompt then act on the tab that the person is in. */
  #follow(tab: TabActions): void {
    if (tab.id === this.#currentTab) return;
    this.#currentTab = tab.id;
    const number = [...new Set(this.#tabs.values())].indexOf(tab) + 1;
    this.onAction(
      withId(
        this.#unannounced.delete(tab) ? { kind: 'new tab' } : { kind: 'switch tab', text: String(number) },
      ),
    );
    void this.driver.switchToWindow(tab.id).catch(() => undefined);
  }
}

function withId(action: BrowserAction): RecordedAction {
  return { id: randomUUID(), ...action };
}
