import type { BrowserSocket } from '../../../common/browser-socket.js';
import { basicHeader, hasHost, type Credentials } from '../credentials.js';
import type { BidiEvent } from './monitor.js';

/** Answers Firefox's HTTP challenges, for requests that an intercept has paused. */
export class FirefoxLogin {
  readonly #answered = new Set<string>();
  /** By origin, the credentials that the browser now remembers for it. */
  readonly #remembered = new Map<string, Credentials>();

  constructor(
    private readonly bidi: BrowserSocket,
    private readonly baseUrl: string | undefined,
    public credentials: Credentials,
  ) {}

  handle(method: string, event: BidiEvent): void {
    // A request may be gone by the time that it is answered.
    if (event.isBlocked)
      (method === 'network.authRequired' ? this.#answer(event) : this.#pass(event)).catch(() => undefined);
  }

  /** A browser goes on sending what was once accepted, so a later login has to replace it in each request. */
  #pass({ request: { request, url, headers } }: BidiEvent): Promise<unknown> {
    const remembered = this.#remembered.get(new URL(url).origin);
    const own = headers.find(({ name }) => name.toLowerCase() === 'authorization');
    const replaces =
      remembered && remembered !== this.credentials && (!own || own.value.value === basicHeader(remembered));
    const login = { name: 'Authorization', value: { type: 'string', value: basicHeader(this.credentials) } };
    return this.bidi.send('network.continueRequest', {
      request,
      ...(replaces && { headers: [...headers.filter((each) => each !== own), login] }),
    });
  }

  /** A second challenge for one request means that the password was refused. */
  async #answer(event: BidiEvent): Promise<unknown> {
    const { request, url } = event.request;
    const gives =
      !this.#answered.has(request) && event.response.status === 401 && (await this.#isOfApp(event));
    this.#answered.add(request);
    const { origin } = new URL(url);
    if (
      gives &&
      event.response.authChallenges?.[0]?.scheme.toLowerCase() === 'basic' &&
      !this.#remembered.has(origin)
    )
      this.#remembered.set(origin, this.credentials);
    return this.bidi.send('network.continueWithAuth', {
      request,
      ...(gives
        ? { action: 'provideCredentials', credentials: { type: 'password', ...this.credentials } }
        : { action: 'cancel' }),
    });
  }

  /** The password is for the host of the base URL or of a tab, and not for others that a page loads things from. */
  async #isOfApp({ request, context, navigation }: BidiEvent): Promise<boolean> {
    const { contexts } = await this.bidi.send<{ contexts: { context: string; url: string }[] }>(
      'browsingContext.getTree',
      { maxDepth: 0 },
    );
    return (
      hasHost(this.baseUrl, request.url) ||
      contexts.some((tab) => hasHost(tab.url, request.url) || (navigation && tab.context === context))
    );
  }
}
