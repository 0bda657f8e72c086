import { hasFault } from '../../common/errors/driver-faults.js';
import { SetupError, type Problem } from '../../common/errors/problem.js';
import { messageOf } from '../../common/errors/thrown.js';
import { LOOPBACK } from '../../common/processes/free-port.js';
import type { ManagedProcess } from '../../common/processes/managed-process.js';
import type { ProcessScope } from '../../common/processes/process-scope.js';
import { Teardown } from '../../common/processes/teardown.js';
import { within } from '../../common/processes/within.js';
import { isJsonObject } from '../../common/text/json.js';
import type { BrowserSpec } from '../../project/settings.js';
import type { DeviceSession } from '../../protocol/device.js';
import { startLinkFor } from '../link/browser-link.js';
import type { Link } from '../link/link.js';
import { createSession, httpJson, sessionCall } from '../webdriver-http.js';
import { BROWSER_KINDS } from './browser-kinds.js';
import { capabilitiesFor } from './capabilities.js';
import { driverEnvironment, START_TIMEOUT, startDriver } from './driver-process.js';
import { versionMismatch, versionOf } from './locate.js';
import { prepareSession } from './renewal.js';
import { hasDisplay, startDisplay } from './virtual-display.js';

/** A running browser with its WebDriver session. */
export interface RunningBrowser {
  session: DeviceSession;
  link?: Link;
  /** Clears all that the last user left. Absent if that takes a new browser. */
  renew?: () => Promise<void>;
  /** Asks through this session of its driver, by default its own. */
  diagnose: (through?: DeviceSession) => Promise<string | undefined>;
  /** Resolves if the driver or the browser ends. */
  ended: Promise<unknown>;
  stop: () => Promise<void>;
}

export interface Programs {
  browser: string;
  driver: string;
}

/** Starts a driver and a browser in one process group, with one scratch folder, so that both go together. */
export async function launchBrowser(
  spec: BrowserSpec,
  programs: Programs,
  processes: ProcessScope,
  onLog: ((line: string) => void) | undefined,
): Promise<RunningBrowser> {
  const teardown = new Teardown();
  try {
    const folder = processes.tempFolder();
    teardown.add(() => processes.removeFolder(folder));
    const display = spec.browser === 'webkit' ? await startDisplay(spec, folder, processes) : undefined;
    teardown.add(() => display?.server.stop());
    const env = { ...driverEnvironment(spec.browser, folder), ...display?.env };
    const { driver, url } = await startDriver(
      spec.browser,
      { file: programs.driver, env, onLine: onLog },
      processes,
    );
    teardown.add(() => driver.stop());
    const { link, spec: routed = spec } = spec.hasLink ? await startLinkFor(spec) : {};
    teardown.add(() => link?.close());
    const session = await createSession(url, capabilitiesFor(routed, programs.browser), START_TIMEOUT);
    session.hasLink = spec.hasLink;
    await findSockets(session, spec);
    const { renew, closed } = await prepareSession(session, spec, teardown);
    return {
      session,
      link,
      renew,
      diagnose: (through = session) => diagnose(through, driver),
      ended: Promise.race([driver.ended, ...(closed ? [closed] : [])]),
      stop: () => teardown.run(),
    };
  } catch (error) {
    await teardown.run();
    throw error instanceof SetupError ? error : new SetupError(await launchProblem(spec, programs, error));
  }
}

async function findSockets(session: DeviceSession, spec: BrowserSpec): Promise<void> {
  const { capabilities, requestedCapabilities } = session;
  const options = capabilities[BROWSER_KINDS[spec.browser].optionsKey];
  if (isJsonObject(options) && typeof options.debuggerAddress === 'string') {
    const version = await httpJson(
      'GET',
      `http://${options.debuggerAddress.replace('localhost', LOOPBACK)}/json/version`,
      undefined,
      30_000,
    );
    session.devtoolsUrl = (version as { webSocketDebuggerUrl: string }).webSocketDebuggerUrl;
  }
  if (spec.browser !== 'firefox' || typeof capabilities.webSocketUrl !== 'string') return;
  session.bidiUrl = capabilities.webSocketUrl;
  // WebdriverIO works differently when it sees this, so it does only if the project asked for it.
  if (!spec.capabilities.webSocketUrl)
    for (const each of [capabilities, requestedCapabilities]) delete each.webSocketUrl;
}

async function diagnose(session: DeviceSession, driver: ManagedProcess): Promise<string | undefined> {
  const gone = await within(
    2000,
    sessionCall(session, 'GET', '/window/handles').then(
      () => false,
      () => true,
    ),
  );
  // A driver's connection breaks a moment before its exit is known.
  if (gone) await within(300, driver.ended);
  if (driver.ending) return `The browser's driver ${driver.ending}.`;
  return gone ? 'The browser has crashed or was closed.' : undefined;
}

async function launchProblem(spec: BrowserSpec, programs: Programs, error: unknown): Promise<Problem> {
  const cause = `The browser (${programs.browser}) did not start: ${messageOf(error).replace(/\s*\((Session|Driver) info.*/s, '')}`;
  const kind = BROWSER_KINDS[spec.browser];
  const [ofDriver, ofBrowser] =
    kind.engine === 'chromium' ? await Promise.all([programs.driver, programs.browser].map(versionOf)) : [];
  const mismatch = versionMismatch(kind, programs.driver, ofDriver, ofBrowser);
  if (mismatch) return { cause, fix: mismatch.fix };
  if (spec.headed && process.platform === 'linux' && !hasDisplay()) {
    return { cause, fix: 'There is no display. Leave out --headed, or run under xvfb-run.' };
  }
  if (spec.browser === 'safari') return { cause, fix: 'Allow automation once, with: safaridriver --enable' };
  if (hasFault(error, 'refused') && Object.keys(spec.capabilities).length > 0)
    return { cause, fix: "Check the capabilities that the project sets. --verbose gives the driver's log." };
  return { cause, fix: "Run again with --verbose for the driver's log." };
}
