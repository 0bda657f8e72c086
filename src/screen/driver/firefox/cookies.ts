import { setTimeout as delay } from 'node:timers/promises';
import type { BrowserSocket } from '../../../common/browser-socket.js';
import type { Cookie, CookieJar } from '../cookies.js';

type BidiCookie = Omit<Cookie, 'value'> & { value: { value: string }; sameSite: string };

/** In milliseconds. */
const ROUNDING = 500;

/** Firefox lists a cookie that has expired until it next tidies up, and rounds its time to a second. */
async function withoutExpired(cookies: BidiCookie[]): Promise<BidiCookie[]> {
  const timeLeft = ({ expiry = Infinity }: BidiCookie): number => expiry * 1000 - Date.now();
  const doubtful = cookies.map(timeLeft).filter((time) => Math.abs(time) <= ROUNDING);
  if (doubtful.length > 0) await delay(Math.max(...doubtful) + ROUNDING);
  return cookies.filter((cookie) => timeLeft(cookie) > 0);
}

export function firefoxCookies(
  bidi: BrowserSocket,
  userContext: string,
): CookieJar & { add(cookie: Cookie): Promise<unknown> } {
  const partition = { type: 'storageKey', userContext };
  return {
    async all() {
      const { cookies } = await bidi.send<{ cookies: BidiCookie[] }>('storage.getCookies', { partition });
      const live = await withoutExpired(cookies);
      return live.map(({ name, value, domain, path, secure, httpOnly, expiry, sameSite }) => ({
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
