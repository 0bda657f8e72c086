import type { BrowserSocket } from '../../../common/browser-socket.js';
import type { Cookie, CookieJar } from '../cookies.js';

type BidiCookie = Omit<Cookie, 'value'> & { value: { value: string }; sameSite: string };

export function firefoxCookies(
  bidi: BrowserSocket,
  userContext: string,
): CookieJar & { add(cookie: Cookie): Promise<unknown> } {
  const partition = { type: 'storageKey', userContext };
  return {
    async all() {
      const { cookies } = await bidi.send<{ cookies: BidiCookie[] }>('storage.getCookies', { partition });
      return cookies.map(({ name, value, domain, path, secure, httpOnly, expiry, sameSite }) => ({
        ...{ name, value: value.value, domain, path, secure, httpOnly },
        ...(expiry !== undefined && { expiry }),
        ...(sameSite !== 'default' && { sameSite: sameSite.replace(/^./, (letter) => letter.toUpperCase()) }),
      }));
    },
    add: ({ value, sameSite, ...rest }) =>
      bidi.send('storage.setCookie', {
        partition,
        cookie: {
          ...rest,
          value: { type: 'string', value },
          ...(sameSite && { sameSite: sameSite.toLowerCase() }),
        },
      }),
    remove: ({ name, domain = '', path = '/' }) =>
      bidi.send('storage.deleteCookies', { partition, filter: { name, domain, path } }),
  };
}
