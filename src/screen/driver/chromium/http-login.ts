import { BrowserSocket } from '../../../common/browser-socket.js';
import { basicHeader, hasHost, type Credentials } from '../credentials.js';

/** The fields of the Fetch events that are read here. */
interface Paused {
  requestId: string;
  frameId: string;
  resourceType: string;
  request: { url: string; headers: Record<string, string> };
  authChallenge?: { source?: string; scheme: string };
}

/** Answers a browser's HTTP challenges. It has a socket of its own, and closing that ends the interception. */
export class HttpLogin {
  readonly #answered = new Set<string>();
  /** By origin, the credentials that the browser now remembers for it. */
  readonly #remembered = new Map<string, Credentials>();

  private constructor(
    private readonly devtools: BrowserSocket,
    private readonly baseUrl: string | undefined,
    public credentials: Credentials,
  ) {
    devtools.onEvent = (method, params) => {
      const paused = params as unknown as Paused;
      // A request may be gone by the time that it is answered.
      (method === 'Fetch.authRequired' ? this.#answer(paused) : this.#pass(paused)).catch(() => undefined);
    };
  }

  static async start(
    devtoolsUrl: string,
    baseUrl: string | undefined,
    credentials: Credentials,
  ): Promise<HttpLogin> {
    const login = new HttpLogin(await BrowserSocket.connect(devtoolsUrl), baseUrl, credentials);
    await login.devtools.send('Fetch.enable', { handleAuthRequests: true });
    return login;
  }

  close(): void {
    this.devtools.close();
  }

  /** A browser goes on sending what was once accepted, so a later login has to replace it in each request. */
  #pass({ requestId, request }: Paused): Promise<unknown> {
    const remembered = this.#remembered.get(new URL(request.url).origin);
    const own = Object.entries(request.headers);
    const replaces =
      remembered &&
      remembered !== this.credentials &&
      !own.some(([name]) => name.toLowerCase() === 'authorization');
    const headers = [...own, ['Authorization', basicHeader(this.credentials)]].map(
      ([name = '', value = '']) => ({ name, value }),
    );
    return this.devtools.send('Fetch.continueRequest', { requestId, ...(replaces && { headers }) });
  }

  /** A second challenge for one request means that the password was refused. */
  async #answer(paused: Paused): Promise<unknown> {
    const { requestId, request, authChallenge } = paused;
    const gives =
      !this.#answered.has(requestId) && authChallenge?.source !== 'Proxy' && (await this.#isOfApp(paused));
    this.#answered.add(requestId);
    const { origin } = new URL(request.url);
    if (gives && authChallenge?.scheme === 'basic' && !this.#remembered.has(origin))
      this.#remembered.set(origin, this.credentials);
    return this.devtools.send('Fetch.continueWithAuth', {
      requestId,
      authChallengeResponse: gives
        ? { response: 'ProvideCredentials', ...this.credentials }
        : { response: 'CancelAuth' },
    });
  }

  /** The password is for the host of the base URL or of a tab, and not for others that a page loads things from. */
  async #isOfApp({ request, frameId, resourceType }: Paused): Promise<boolean> {
    const { targetInfos } = await this.devtools.send<{
      targetInfos: { type: string; targetId: string; url: string }[];
    }>('Target.getTargets');
    const tabs = targetInfos.filter(({ type }) => type === 'page');
    return (
      hasHost(this.baseUrl, request.url) ||
      tabs.some(
        ({ url, targetId }) =>
          hasHost(url, request.url) || (resourceType === 'Document' && targetId === frameId),
      )
    );
  }
}
