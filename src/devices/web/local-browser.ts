import { DevTools } from '../../common/devtools.js';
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
import { Link } from '../link/link.js';
import { createSession, httpJson, sessionCall } from '../webdriver-http.js';
import { BROWSER_KINDS } from './browser-kinds.js';
import { capabilitiesFor, needsOwnProfile, vendorOptions } from './capabilities.js';
import { Contexts } from './contexts.js';
import { fitViewport } from './viewport.js';

const START_TIMEOUT = 90_000;

/** A running browser with its WebDriver session. */
export interface RunningBrowser {
  session: DeviceSession;
  link?: Link;
  /** Clears all that the last user left. Absent if that takes a new browser. */
  renew?: () => Promise<void>;
  diagnose: () => Promise<string | undefined>;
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
    const { driver, url } = await startDriver(programs.driver, folder, processes, onLog);
    teardown.add(() => driver.stop());
    const { link, spec: routed = spec } = spec.hasLink ? await startLinkFor(spec) : {};
    teardown.add(() => link?.close());
    const session = await createSession(url, capabilitiesFor(routed, programs.browser), START_TIMEOUT);
    session.hasLink = spec.hasLink;

    const options = session.capabilities[BROWSER_KINDS[spec.browser].optionsKey];
    const address = isJsonObject(options) ? options.debuggerAddress : undefined;
    let contexts: Contexts | undefined;
    let ended: Promise<unknown> = driver.ended;

    // ChromeDriver sizes the page itself when it emulates a phone.
    const emulatesPhone = 'mobileEmulation' in vendorOptions(spec);
    if (typeof address === 'string') session.devtoolsUrl = await devtoolsUrlAt(address);
    if (session.devtoolsUrl && !spec.isolate && !needsOwnProfile(spec) && !emulatesPhone) {
      const devtools = await DevTools.connect(session.devtoolsUrl);
      teardown.add(() => devtools.close());

      ended = Promise.race([ended, devtools.closed]);
      contexts = new Contexts(session, devtools, spec.viewport);
      await contexts.renew();
    } else {
      // A real profile is written out only when the browser is asked to quit.
      teardown.add(() => sessionCall(session, 'DELETE', '', undefined, 5000).then(ignore, ignore));
      if (!emulatesPhone) await fitViewport(session, spec.viewport);
    }

    const diagnose = async (): Promise<string | undefined> => {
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
    };
    return {
      session,
      link,
      renew: contexts?.renew.bind(contexts),
      diagnose,
      ended,
      stop: () => teardown.run(),
    };
  } catch (error) {
    await teardown.run();
    throw new SetupError(launchProblem(spec, programs, messageOf(error)));
  }
}

function ignore(): void {}

async function startDriver(
  file: string,
  folder: string,
  processes: ProcessScope,
  onLog: ((line: string) => void) | undefined,
  triesLeft = 2,
): Promise<{ driver: ManagedProcess; url: string }> {
  let announce: (port: string) => void = ignore;
  const announced = new Promise<string>((resolve) => (announce = resolve));
  // These drivers listen on loopback only, and print the port that they were given by the system.
  const driver = processes.start({
    file,
    args: ['--port=0'],
    env: { TMPDIR: folder, TMP: folder, TEMP: folder },
    onLine: (line) => {
      onLog?.(line);
      const port = /(?:successfully on port |Listening on \S+:)(\d+)/.exec(line)?.[1];
      if (port) announce(port);
    },
  });
  const port = await within(START_TIMEOUT, Promise.race([announced, driver.ended.then(() => undefined)]));
  if (port) return { driver, url: `http://${LOOPBACK}:${port}` };
  const failure = `${file} ${driver.ending ?? 'did not start listening'}\n${driver.tail()}`.trim();
  await driver.stop();
  // ChromeDriver takes a free IPv6 port and then needs the same one on IPv4, where it may be in use.
  if (triesLeft > 0 && failure.includes('port not available'))
    return startDriver(file, folder, processes, onLog, triesLeft - 1);
  throw new Error(failure);
}

function launchProblem(spec: BrowserSpec, programs: Programs, message: string): Problem {
  const { driver, driverVariable } = BROWSER_KINDS[spec.browser];
  const cause = `The browser (${programs.browser}) did not start: ${message.replace(/\s*\((Session|Driver) info.*/s, '')}`;
  if (message.includes('only supports')) {
    return { cause, fix: `Install the ${driver} of the browser's version, or set ${driverVariable} to it.` };
  }
  if (spec.headed && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return { cause, fix: 'There is no display. Leave out --headed, or run under xvfb-run.' };
  }
  if (message.includes('capabilit')) return { cause, fix: 'Correct the capabilities that the project sets.' };
  return { cause, fix: "Run again with --verbose for the driver's log." };
}

/** The socket's URL, for a browser that listens at this host and port. */
export async function devtoolsUrlAt(address: string): Promise<string> {
  const version = await httpJson('GET', `http://${address}/json/version`, undefined, 30_000);
  return (version as { webSocketDebuggerUrl: string }).webSocketDebuggerUrl;
}
