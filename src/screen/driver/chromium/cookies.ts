import type { BrowserSocket } from '../../../common/browser-socket.js';
import type { JsonObject } from '../../../common/text/json.js';
import type { Cookie, CookieJar } from '../cookies.js';

type DevToolsCookie = Cookie & { expires: number; session: boolean };

export function chromiumCookies(devtools: BrowserSocket, browserContextId: string | undefined): CookieJar {
  const context: JsonObject = browserContextId === undefined ? {} : { browserContextId };
  return {
    async all() {
      const { cookies } = await devtools.send<{ cookies: DevToolsCookie[] }>('Storage.getCookies', {
        ...context,
      });
      return cookies.map(({ name, value, domain, path, secure, httpOnly, sameSite, expires, session }) => ({
        ...{ name, value, domain, path, secure, httpOnly, sameSite },
        ...(!session && { expiry: Math.round(expires) }),
      }));
    },
    // A cookie that has expired takes the place of its namesake.
    remove: ({ name, domain = '', path = '/', secure = false }) =>
      devtools.send('Storage.setCookies', {
        ...context,
        cookies: [{ name, value: 'expired', domain, path, secure, expires: 1 }],
      }),
  };
}
