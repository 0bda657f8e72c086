import type { Browser } from 'webdriverio';
import { EnvironmentError, StepError } from '../../errors/step-errors.js';
import { messageOf } from '../../errors/thrown.js';
import { quote } from '../../text/phrases.js';
import type { Actor } from '../step.js';

const HOST_AND_PORT = /^[\w.-]+:\d+(\/|$)/;

export function resolveAddress(address: string, baseUrl: string | undefined): string {
  if (HOST_AND_PORT.test(address)) return `http://${address}`;
  if (URL.canParse(address, baseUrl)) return new URL(address, baseUrl).href;
  if (/^[\w-]+(\.[\w-]+)+(\/|$)|^localhost(\/|$)/.test(address)) return `http://${address}`;
  throw new StepError(
    `${quote(address)} is not a full address, and there is no base URL.\nSet baseUrl in the config, or pass --base-url.`,
  );
}

/** Runs in the page. Chromium's name for the failure, where it shows its own error page. */
function loadFailure(): string | null {
  if (location.protocol !== 'chrome-error:') return null;
  const [entry] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  // An error status with an empty body gets that page too, and the server did answer.
  if (entry && entry.responseStatus >= 400) return null;
  return /ERR_\w+/.exec(document.body?.innerText ?? '')?.[0] ?? 'the browser shows its error page';
}

function notOpened(url: string, failure: string): EnvironmentError {
  return new EnvironmentError(
    `${url} could not be opened: ${failure}.\nCheck the address, and that the app is running.`,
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
