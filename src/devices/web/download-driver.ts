import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SetupError } from '../../common/errors/problem.js';
import { messageOf } from '../../common/errors/thrown.js';
import { within } from '../../common/processes/within.js';
import { isJsonObject } from '../../common/text/json.js';
import { firstLine, formatDuration } from '../../common/text/phrases.js';
import type { BrowserKind } from './browser-kinds.js';
import { versionOf } from './locate.js';

const TIMEOUT = 180_000;

async function download(
  kind: BrowserKind,
  browserVersion: string | undefined,
  cacheDir: string,
): Promise<string> {
  // WebdriverIO reads its log level from here when it loads.
  process.env.WDIO_LOG_LEVEL ??= 'silent';
  const { setupDriver } = await import('@wdio/utils/node');
  const results = await within(
    TIMEOUT,
    setupDriver({ cacheDir }, [{ browserName: kind.browserName, browserVersion }]),
  );
  const path = isJsonObject(results?.[0]) ? results[0].executablePath : results?.[0];
  if (typeof path !== 'string') throw new Error(`it did not come in ${formatDuration(TIMEOUT)}`);
  return path;
}

/**
 * WebdriverIO's own download, for a machine with no driver. That takes any file in its cache for a good one. So each
 * version of a browser has its own folder there, and a driver that does not run, as when it was cut off, is fetched again.
 */
export async function downloadDriver(kind: BrowserKind, browser: string): Promise<string> {
  const install = kind.driver === 'geckodriver' ? undefined : kind.install[process.platform];
  const fix = `Put it on PATH, or set ${kind.driverVariable}.${install?.includes('driver') ? ` On Debian: ${install}` : ''}`;
  if (kind.engine === 'webkit') throw new SetupError({ cause: `${kind.driver} is not on PATH.`, fix });
  const version = await versionOf(browser);
  // Where the browser does not tell its version, a driver is kept for a day.
  const label = version ?? new Date().toISOString().slice(0, 10);
  const folder = join(process.env.WEBDRIVER_CACHE_DIR || tmpdir(), `kraken-${kind.driver}-${label}`);
  let reason = 'what came does not run';
  try {
    for (let tries = 0; tries < 2; tries++) {
      const driver = await download(kind, version, folder);
      if (await versionOf(driver)) return driver;
      await rm(folder, { recursive: true, force: true });
    }
  } catch (error) {
    reason = firstLine(messageOf(error));
    await rm(folder, { recursive: true, force: true });
  }
  throw new SetupError({
    cause: `${kind.driver} is not on PATH and could not be downloaded: ${reason}`,
    fix,
  });
}
