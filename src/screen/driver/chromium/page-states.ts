import type { JsonObject } from '../../../common/text/json.js';

interface Params {
  sessionId?: string;
  targetInfo?: { targetId: string };
  frameId?: string;
  disposition?: string;
  frame?: { id: string; loaderId: string };
}

/** In milliseconds: how long a page gets to answer before the driver is asked instead. */
const PATIENCE = 1000;

/** One tab's top frame. */
export class PageState {
  loader: string | undefined;
  hasDialog = false;
  readonly #onChange = new Set<() => void>();
  #hasEnded = false;

  constructor(
    readonly handle: string,
    readonly session: string,
    public isLoading: boolean,
  ) {}

  /** A script can run to its end. */
  get isRunning(): boolean {
    return !this.hasDialog && !this.#hasEnded;
  }

  /** ChromeDriver would have nothing to wait for here, and nothing to refuse. */
  get isAtRest(): boolean {
    return this.isRunning && !this.isLoading;
  }

  /** What `work` gives. Undefined if it fails, takes too long, or the page leaves that state first. */
  while<T>(state: 'isRunning' | 'isAtRest', work: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve) => {
      const end = (result?: T): void => {
        clearTimeout(timer);
        this.#onChange.delete(check);
        resolve(state === 'isAtRest' && !this.isAtRest ? undefined : result);
      };
      // An answer that came just before the change is still on its way through promises.
      const check = (): void => void (this[state] || setImmediate(end));
      const timer = setTimeout(end, PATIENCE);
      this.#onChange.add(check);
      work.then(end, () => end());
    });
  }

  note(method: string, { frameId, frame, disposition = 'currentTab' }: Params): void {
    if (
      frameId === this.handle &&
      /^Page\.frame(RequestedNavigation|Started(Navigating|Loading))$/.test(method)
    )
      this.isLoading ||= disposition === 'currentTab';
    else if (frameId === this.handle && method === 'Page.frameStoppedLoading') this.isLoading = false;
    else if (frame?.id === this.handle && method === 'Page.frameNavigated') this.loader = frame.loaderId;
    else if (method.startsWith('Page.javascriptDialog')) this.hasDialog = method.endsWith('Opening');
    else if (/^(Inspector\.targetCrashed|Target\.detachedFromTarget)$/.test(method)) this.#hasEnded = true;
    for (const check of this.#onChange) check();
  }
}

/** Follows a browser's tabs by their DevTools events. */
export class PageStates {
  /** The first tab is blank. A later one may be in the middle of its load when it is met. */
  #isFirst = true;
  readonly #bySession = new Map<string, PageState>();

  get all(): PageState[] {
    return [...this.#bySession.values()];
  }

  note(method: string, given: JsonObject, session: string): void {
    const params = given as Params;
    const { sessionId = '', targetInfo } = params;
    if (method === 'Target.attachedToTarget' && targetInfo) {
      this.#bySession.set(sessionId, new PageState(targetInfo.targetId, sessionId, !this.#isFirst));
      this.#isFirst = false;
    } else if (method === 'Target.detachedFromTarget') {
      this.#bySession.get(sessionId)?.note(method, params);
      this.#bySession.delete(sessionId);
    } else this.#bySession.get(session)?.note(method, params);
  }
}
