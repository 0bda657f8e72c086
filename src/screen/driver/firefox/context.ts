import type { Browser } from 'webdriverio';
import type { BrowserSocket } from '../../../common/browser-socket.js';
import type { JsonObject } from '../../../common/text/json.js';
import { isForHost, isForPath, type Cookie } from '../cookies.js';
import { firefoxCookies } from './cookies.js';

/** Firefox would open tabs, keep cookies and set permissions in its default user context, which is not the user's. */
export function keepInUserContext(driver: Browser, bidi: BrowserSocket, userContext: string): void {
  const jar = firefoxCookies(bidi, userContext);
  const address = async (): Promise<URL> => new URL(await driver.execute(() => document.URL));

  const getAllCookies = async (): Promise<Cookie[]> => {
    const { hostname, pathname } = await address();
    return (await jar.all()).filter((cookie) => isForHost(cookie, hostname) && isForPath(cookie, pathname));
  };
  const deleteCookies = async (matches: (cookie: Cookie) => boolean): Promise<void> => {
    for (const cookie of (await getAllCookies()).filter(matches)) await jar.remove(cookie);
  };
  const commands = {
    getAllCookies,
    async getNamedCookie(name: string): Promise<Cookie> {
      const cookie = (await getAllCookies()).find((each) => each.name === name);
      if (!cookie) throw Object.assign(new Error(`There is no cookie ${name}.`), { name: 'no such cookie' });
      return cookie;
    },
    async addCookie(cookie: Cookie): Promise<void> {
      const { hostname } = await address();
      if (!hostname) throw new Error('A cookie can be set only while a page of its site is open.');
      await jar.add({ path: '/', domain: hostname, ...cookie });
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
