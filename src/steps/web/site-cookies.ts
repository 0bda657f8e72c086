import { StepError } from '../../common/errors/step-errors.js';
import { isForHost, isForPath, type Cookie } from '../../screen/driver/cookies.js';
import type { Actor } from '../step.js';

/** The cookies of the current page's site, on whatever path. Those that the page itself gets come first. */
export async function siteCookies({ driver, browser }: Actor): Promise<Cookie[]> {
  if (!browser?.cookies) return driver.getAllCookies();
  const { hostname, pathname } = new URL(await driver.execute(() => document.URL));
  const rank = (cookie: Cookie): number => (isForPath(cookie, pathname) ? (cookie.path ?? '').length : -1);
  return (await browser.cookies.all())
    .filter((cookie) => isForHost(cookie, hostname))
    .sort((a, b) => rank(b) - rank(a));
}

/** With no name, all of them. */
export async function deleteSiteCookies(actor: Actor, name?: string): Promise<void> {
  const { driver, browser } = actor;
  await (name === undefined ? driver.deleteAllCookies() : driver.deleteCookie(name));
  if (!browser?.cookies) return;
  for (const cookie of await siteCookies(actor))
    if ((name ?? cookie.name) === cookie.name) await browser.cookies.remove(cookie);
}

export async function setSiteCookie({ driver }: Actor, name: string, value: string): Promise<void> {
  // WebKit's driver would take it, and keep nothing.
  if (/^(about|data):/.test(await driver.execute(() => document.URL)))
    throw new StepError('A cookie can be set only while a page of its site is open.');
  await driver.addCookie({ name, value });
}
