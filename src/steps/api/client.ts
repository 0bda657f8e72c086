import type { CookieJar } from 'tough-cookie';
import { EnvironmentError, StepError } from '../../common/errors/step-errors.js';
import { codeOf, messageOf } from '../../common/errors/thrown.js';
import { quote } from '../../common/text/phrases.js';
import { resolveAddress } from '../address.js';

export interface HttpResponse {
  request: string;
  status: number;
  headers: Headers;
  body: string;
}

export interface Body {
  content: string | URLSearchParams | FormData;
  type?: string;
}

const MOST_REDIRECTS = 20;

/** Node's own fetch cannot be told to accept a certificate. */
async function insecureFetch(url: string, init: RequestInit): Promise<Response> {
  const undici = await import('undici');
  // A Request turns a form into bytes, and names their boundary in its headers.
  const request = new Request(url, init);
  const dispatcher = new undici.Agent({ connect: { rejectUnauthorized: false }, pipelining: 0 });
  const body = request.body ? await request.arrayBuffer() : undefined;
  return (await undici.fetch(url, {
    method: request.method,
    headers: [...request.headers],
    body,
    redirect: 'manual',
    dispatcher,
  })) as unknown as Response;
}

/** One user's HTTP state, for the whole test. */
export class HttpClient {
  readonly headers = new Headers();
  /** For the next request only. */
  query: [string, string][] = [];
  last: HttpResponse | undefined;
  #jar: CookieJar | undefined;

  constructor(
    public baseUrl: string | undefined,
    private readonly acceptsInsecureCerts: boolean,
  ) {}

  /** A scenario must not check the response of an earlier one. */
  forgetLastExchange(): void {
    this.last = undefined;
    this.query = [];
  }

  /** A path goes under the base URL's own path, as APIs are documented. */
  addressOf(target: string): string {
    const isPath = !/^([a-z][\w+.-]*:|\/\/)/i.test(target);
    const url = new URL(
      isPath && this.baseUrl
        ? `${this.baseUrl.replace(/\/$/, '')}/${target.replace(/^\//, '')}`
        : resolveAddress(target, this.baseUrl),
    );
    for (const [name, value] of this.query.splice(0)) url.searchParams.append(name, value);
    return url.href;
  }

  async send(method: string, address: string, body?: Body): Promise<HttpResponse> {
    if (body && /^(GET|HEAD)$/.test(method)) throw new StepError(`A ${method} request cannot have a body.`);
    const jar = (this.#jar ??= new (await import('tough-cookie')).CookieJar());
    const request = `${method} ${address}`;
    // Redirects are followed here, since fetch would drop the cookies that they set.
    for (let url = address, redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      // Credentials stay with the origin that they were meant for.
      const headers = new Headers(new URL(url).origin === new URL(address).origin ? this.headers : undefined);
      const cookies = await jar.getCookieString(url);
      if (cookies && !headers.has('cookie')) headers.set('cookie', cookies);
      if (body?.type && !headers.has('content-type')) headers.set('content-type', body.type);
      // A server may close an idle connection just as it is used again, and users who share a process would share it.
      if (!headers.has('connection')) headers.set('connection', 'close');
      const response = await (this.acceptsInsecureCerts ? insecureFetch : fetch)(url, {
        method,
        headers,
        body: body?.content,
        redirect: 'manual',
      }).catch((error: unknown) => {
        const cause = error instanceof Error ? (error.cause ?? error) : error;
        throw new EnvironmentError(
          `${request} got no answer: ${codeOf(cause) ?? messageOf(cause)}.\n${/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(codeOf(cause) ?? '') ? 'To accept its certificate, set capabilities.acceptInsecureCerts in the config.' : 'Check the address, and that the server is running.'}`,
        );
      });
      for (const cookie of response.headers.getSetCookie())
        await jar.setCookie(cookie, url, { ignoreError: true });
      const text = await response.text();
      const location = [301, 302, 303, 307, 308].includes(response.status)
        ? response.headers.get('location')
        : null;
      if (location === null)
        return (this.last = { request, status: response.status, headers: response.headers, body: text });
      url = new URL(location, url).href;
      if (response.status === 303 ? method !== 'HEAD' : response.status < 303 && method === 'POST')
        [method, body] = ['GET', undefined];
    }
    throw new StepError(`${request} redirects more than ${MOST_REDIRECTS} times.`);
  }

  setHeader(name: string, value: string): void {
    try {
      this.headers.set(name, value);
    } catch {
      throw new StepError(
        `The header ${quote(name)} cannot be sent: its name or value has a character that HTTP does not allow.`,
      );
    }
  }
}
