import { SetupError } from '../../common/errors/problem.js';
import { messageOf } from '../../common/errors/thrown.js';
import { ProcessScope } from '../../common/processes/process-scope.js';
import { formatDuration } from '../../common/text/phrases.js';
import { BROWSER_KINDS } from '../../devices/web/browser-kinds.js';
import { BrowserPool } from '../../devices/web/browser-pool.js';
import { findBrowser, installedDriver, versionMismatch, versionOf } from '../../devices/web/locate.js';
import { sessionCall } from '../../devices/webdriver-http.js';
import type { BrowserSpec } from '../../project/settings.js';
import { runCheck, type CheckResult } from './check-result.js';

export async function checkBrowser(
  spec: BrowserSpec,
  ifMissing: CheckResult['status'],
): Promise<CheckResult[]> {
  const kind = BROWSER_KINDS[spec.browser];
  let version: string | undefined;
  const findings: CheckResult[] = [];
  const checks = [
    async (): Promise<string> => {
      const browser = findBrowser(spec);
      version = await versionOf(browser);
      return `${[kind.title, version].filter(Boolean).join(' ')} at ${browser}`;
    },
    () => checkDriver(spec, version),
    () => tryBrowser(spec),
  ];
  // On a grid there is nothing local to look at.
  for (const check of spec.grid ? checks.slice(-1) : checks) {
    if (findings.every(({ status }) => status === 'ok'))
      findings.push(...(await runCheck('Browser', ifMissing, check)));
  }
  return findings;
}

async function checkDriver(spec: BrowserSpec, browserVersion: string | undefined): Promise<string> {
  const kind = BROWSER_KINDS[spec.browser];
  const driver = installedDriver(kind);
  if (!driver)
    return `${kind.driver} is not on PATH${kind.engine === 'webkit' ? '' : ', so WebdriverIO downloads it'}`;
  const version = await versionOf(driver);
  const mismatch = versionMismatch(kind, driver, version, browserVersion);
  if (mismatch) throw new SetupError(mismatch);
  return `${[kind.driver, version].filter(Boolean).join(' ')} at ${driver}`;
}

async function tryBrowser(spec: BrowserSpec): Promise<string> {
  const processes = new ProcessScope();
  const pool = new BrowserPool(processes);
  const start = Date.now();
  try {
    const { session } = await pool.acquire(spec).catch((error: unknown) => {
      throw error instanceof SetupError
        ? error
        : new SetupError({
            cause: messageOf(error),
            fix: 'Check the grid setting, and that the grid is running.',
          });
    });
    await sessionCall(session, 'POST', '/url', { url: 'data:text/html,<title>Kraken</title>' }).catch(
      (error: unknown) => {
        throw new SetupError({
          cause: `The browser started, but opens no page: ${messageOf(error)}`,
          fix: 'Install it again.',
        });
      },
    );
    return `It started and opened a page in ${formatDuration(Date.now() - start)}`;
  } finally {
    await pool.close();
    await processes.close();
  }
}
