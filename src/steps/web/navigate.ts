import type { Browser } from 'webdriverio';
import { hasFault } from '../../common/errors/driver-faults.js';
import { EnvironmentError, StepError } from '../../common/errors/step-errors.js';
import { messageOf } from '../../common/errors/thrown.js';
import { ownScript } from '../../screen/driver/shortcuts.js';
import { loadFailure } from '../../screen/load-failure.js';
import { resolveAddress } from '../address.js';
import type { Actor } from '../step.js';

/** An error status with an empty body gets the browser's error page too, and the server did answer. */
const FAILURE = `return performance.getEntriesByType('navigation')[0]?.responseStatus >= 400 ? null : (${loadFailure.toString()})()`;

/** Marks the page that is to be left. */
const LEAVING = "document[Symbol.for('kraken.leaving')]";

/** Chromium's, such as ERR_CONNECTION_REFUSED. */
const networkCodeOf = (error: unknown): string | undefined => /net::(ERR_\w+)/.exec(messageOf(error))?.[1];

function notOpened(url: string, failure: string, isOffline = false): StepError {
  if (isOffline || failure === 'ERR_INTERNET_DISCONNECTED')
    return new StepError(`${url} could not be opened, since this user is offline.`);
  // That is how a link passes on any failure to connect.
  const cause = /SOCKS|^connectionFailure$/.test(failure) ? 'no server answered' : failure;
  return new EnvironmentError(
    `${url} could not be opened: ${cause}.\nCheck the address, and that the app is running.`,
  );
}

/** Drivers report only some failures. A dialog or redirect that stops this check means that a page did load. */
export async function requireLoaded(driver: Browser, url: string, isOffline = false): Promise<void> {
  const failure = (await driver.executeScript(ownScript(FAILURE), []).catch(() => null)) as string | null;
  if (failure !== null) throw notOpened(url, failure, isOffline);
}

/** Firefox's driver takes its error page for an error, with no code. What looks at that page next tells more. */
export async function allowingErrorPage(driver: Browser, loading: Promise<unknown>): Promise<void> {
  await loading.catch(async (error: unknown) => {
    const showsErrorPage = (): Promise<unknown> =>
      driver.executeScript(`return (${loadFailure.toString()})()`, []).catch(() => null);
    const mayBeThat = hasFault(error, 'unspecified') && networkCodeOf(error) === undefined;
    if (!hasFault(error, 'error-page') && !(mayBeThat && (await showsErrorPage()))) throw error;
  });
}

export async function navigate({ driver, settings, isOffline }: Actor, address: string): Promise<void> {
  const url = resolveAddress(address, settings.baseUrl);
  const mayStay = driver.capabilities.browserName === 'MiniBrowser';
  if (mayStay) await driver.executeScript(`top.${LEAVING} = true`, []).catch(() => undefined);
  await allowingErrorPage(driver, driver.navigateTo(url)).catch((error: unknown) => {
    const failure = networkCodeOf(error);
    throw failure === undefined ? error : notOpened(url, failure, isOffline);
  });
  await requireLoaded(driver, url, isOffline);
  const hasStayed = `return ${LEAVING} && !(arguments[0].includes('#') && location.href === new URL(arguments[0]).href)`;
  if (mayStay && (await driver.executeScript(hasStayed, [url]).catch(() => false)))
    throw notOpened(
      url,
      'WebKit stayed on the page before, as it does for a bad certificate or a download',
      isOffline,
    );
}
