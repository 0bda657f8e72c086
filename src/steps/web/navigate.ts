import type { Browser } from 'webdriverio';
import { EnvironmentError, StepError } from '../../common/errors/step-errors.js';
import { messageOf } from '../../common/errors/thrown.js';
import { resolveAddress } from '../address.js';
import type { Actor } from '../step.js';

/** Runs in the page. Chromium's name for the failure, where it shows its own error page. */
function loadFailure(): string | null {
  if (location.protocol !== 'chrome-error:') return null;
  const [entry] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  // An error status with an empty body gets that page too, and the server did answer.
  if (entry && entry.responseStatus >= 400) return null;
  return /ERR_\w+/.exec(document.body?.innerText ?? '')?.[0] ?? 'the browser shows its error page';
}

function notOpened(url: string, failure: string): StepError {
  if (failure === 'ERR_INTERNET_DISCONNECTED')
    return new StepError(`${url} could not be opened, since this user is offline.`);
  // That is how a link passes on any failure to connect.
  const cause = failure === 'ERR_SOCKS_CONNECTION_FAILED' ? 'no server answered' : failure;
  return new EnvironmentError(
    `${url} could not be opened: ${cause}.\nCheck the address, and that the app is running.`,
  );
}

/** ChromeDriver reports only some failures. A dialog or redirect that stops this check means that a page did load. */
export async function requireLoaded(driver: Browser, url: string): Promise<void> {
  const failure = await driver.execute(loadFailure).catch(() => null);
  if (failure !== null) throw notOpened(url, failure);
}

export async function navigate({ driver, settings }: Actor, address: string): Promise<void> {
  const url = resolveAddress(address, settings.baseUrl);
  await driver.navigateTo(url).catch((error: unknown) => {
    const failure = /net::(ERR_\w+)|(Reached error page)/.exec(messageOf(error))?.slice(1).join('');
    throw failure === undefined ? error : notOpened(url, failure);
  });
  await requireLoaded(driver, url);
}
