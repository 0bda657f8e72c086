interface TargetInfo {
  browserContextId?: string;
}

/** The fields of DevTools messages that are read here. */
interface Message {
  id?: number;
  method?: string;
  sessionId?: string;
  params?: { targetInfo?: TargetInfo; sessionId?: string; browserContextId?: string };
  result?: { targetInfos?: TargetInfo[] };
}

interface Ends {
  toClient: (message: Buffer | string) => void;
  toBrowser: (message: Buffer | string) => void;
}

/** Without a context, these would act on the browser's own. */
const TAKES_A_CONTEXT =
  /^(Target\.createTarget|Browser\.(setPermission|(grant|reset)Permissions|setDownloadBehavior)|Storage\.(get|set|clear)Cookies)$/;
const CONCERNS_ALL = /^(Browser\.(close|crash)|Fetch\.enable)$/;
/** Chromium ends each message of a page's session so. */
const OF_A_PAGE = /"sessionId":"(\w+)"\}$/;
/** For the filter's own commands. No client counts this far. */
const OWN_ID = 2 ** 31 - 1;

/** Keeps one DevTools connection to one browser context. What passes between the client and a page is left as it is. */
export class ContextFilter {
  readonly #foreignSessions = new Set<string | undefined>();

  constructor(
    private readonly contextOf: () => string | undefined,
    private readonly ends: Ends,
  ) {}

  fromClient(bytes: Buffer): void {
    const message = parse(bytes);
    const { id, method = '', sessionId, params } = message;
    if (sessionId) return this.ends.toBrowser(bytes);
    if (CONCERNS_ALL.test(method)) {
      const refusal = `${method} would reach the other users in this browser. Run with --isolate.`;
      return this.ends.toClient(JSON.stringify({ id, error: { code: -32000, message: refusal } }));
    }
    if (TAKES_A_CONTEXT.test(method)) message.params = { browserContextId: this.contextOf(), ...params };
    this.ends.toBrowser(JSON.stringify(message));
  }

  fromBrowser(bytes: Buffer): void {
    // Most of the traffic, and all of the pictures, need no parsing.
    const page = OF_A_PAGE.exec(bytes.toString('latin1', Math.max(0, bytes.length - 60)))?.[1];
    if (page) return this.#foreignSessions.has(page) ? undefined : this.ends.toClient(bytes);
    const message = parse(bytes);
    const { id, method, params, result, sessionId } = message;
    if (id === OWN_ID) return;
    if (sessionId) return this.ends.toClient(bytes);
    if (method === 'Target.detachedFromTarget' && this.#foreignSessions.delete(params?.sessionId)) return;
    if (params?.targetInfo && !this.#isOwn(params.targetInfo)) {
      if (method === 'Target.attachedToTarget') this.#detach(params.sessionId);
      return;
    }
    if (result?.targetInfos) result.targetInfos = result.targetInfos.filter((each) => this.#isOwn(each));
    this.ends.toClient(JSON.stringify(message));
  }

  #isOwn({ browserContextId }: TargetInfo): boolean {
    return browserContextId === undefined || browserContextId === this.contextOf();
  }

  /** A new page is held back until each listener has let it go. */
  #detach(sessionId: string | undefined): void {
    this.#foreignSessions.add(sessionId);
    this.ends.toBrowser(JSON.stringify({ id: OWN_ID, method: 'Runtime.runIfWaitingForDebugger', sessionId }));
    this.ends.toBrowser(
      JSON.stringify({ id: OWN_ID, method: 'Target.detachFromTarget', params: { sessionId } }),
    );
  }
}

/** The browser answers what is not JSON with an error of its own. */
function parse(bytes: Buffer): Message {
  try {
    return (JSON.parse(bytes.toString()) as Message | null) ?? {};
  } catch {
    return {};
  }
}
