import type { Browser } from 'webdriverio';
import type { BrowserSocket } from '../../../common/browser-socket.js';
import type { JsonObject } from '../../../common/text/json.js';

interface Cookie {
  name: string;
  value: string;
  domain?: string;
  path?: string;
  sameSite?: string;
}

type BidiCookie = Required<Omit<Cookie, 'value'>> & {
  value: { value: string };
  secure: boolean;
  httpOnly: boolean;
  expiry?: number;
};

/** Firefox would open tabs, keep cookies and set permissions in its default user context, which is not the user's. */
export function keepInUserContext(driver: Browser, bidi: BrowserSocket, userContext: string): void {
  const partition = { type: 'storageKey', userContext };
  const address = async (): Promise<URL> => new URL(await driver.execute(() => document.URL));

  const getAllCookies = async (): Promise<Cookie[]> => {
    const { hostname, pathname } = await address();
    const { cookies } = await bidi.send<{ cookies: BidiCookie[] }>('storage.getCookies', { partition });
    return cookies
      .filter(({ domain }) =>
        domain.startsWith('.') ? `.${hostname}`.endsWith(domain) : hostname === domain,
      )
      .filter(({ path }) => `${pathname}/`.startsWith(path.replace(/\/?$/, '/')))
      .map(({ name, value, domain, path, secure, httpOnly, expiry, sameSite }) => ({
        ...{ name, value: value.value, domain, path, secure, httpOnly },
        ...(expiry !== undefined && { expiry }),
        ...(sameSite !== 'default' && { sameSite: sameSite.replace(/^./, (letter) => letter.toUpperCase()) }),
      }));
  };
  const deleteCookies = async (matches: (cookie: Cookie) => boolean): Promise<void> => {
    for (const { name, domain = '', path = '' } of (await getAllCookies()).filter(matches))
      await bidi.send('storage.deleteCookies', { partition, filter: { name, domain, path } });
  };
  const commands = {
    getAllCookies,
    async getNamedCookie(name: string): Promise<Cookie> {
      const cookie = (await getAllCookies()).find((each) => each.name === name);
      if (!cookie) throw Object.assign(new Error(`There is no cookie ${name}.`), { name: 'no such cookie' });
      return cookie;
    },
    async addCookie({ value, sameSite, domain, ...rest }: Cookie): Promise<void> {
      const { hostname } = await address();
      if (!hostname) throw new Error('A cookie can be set only while a page of its site is open.');
      const cookie = {
        path: '/',
        ...rest,
        domain: domain ?? hostname,
        value: { type: 'string', value },
        ...(sameSite && { sameSite: sameSite.toLowerCase() }),
      };
      await bidi.send('storage.setCookie', { partition, cookie });
    },
    deleteCookie: (name: string) => deleteCookies((cookie) => cookie.name === name),
    deleteAllCookies: () => deleteCookies(() => true),
    async createWindow(type: string): Promise<{ handle: string; type: string }> {
      const { context } = await bidi.send<{ context: string }>('browsingContext.create', {
        type,
        userContext,
        background: true,
      });
      return { handle: context, type };
    },
    async setPermissions(descriptor: JsonObject, state: string): Promise<void> {
      // Firefox has no such permissions to set. Its preferences grant both.
      if (state === 'granted' && (descriptor.name === 'camera' || descriptor.name === 'microphone')) return;
      await bidi.send('permissions.setPermission', {
        descriptor,
        state,
        origin: (await address()).origin,
        userContext,
      });
    },
  };
  for (const [name, code] of Object.entries(commands)) {
    const command = (_original: unknown, ...args: never[]): unknown =>
      (code as (...given: never[]) => unknown)(...args);
    if (name in driver) driver.overwriteCommand(name as never, command as never);
    else driver.addCommand(name, code);
  }
}
