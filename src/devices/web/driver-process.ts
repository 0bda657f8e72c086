import { setTimeout as delay } from 'node:timers/promises';
import { freePort, LOOPBACK } from '../../common/processes/free-port.js';
import type { Launch, ManagedProcess } from '../../common/processes/managed-process.js';
import type { ProcessScope } from '../../common/processes/process-scope.js';
import { within } from '../../common/processes/within.js';
import type { BrowserName } from '../../protocol/config.js';
import { webdriverCall } from '../webdriver-http.js';
import { BROWSER_KINDS } from './browser-kinds.js';

export const START_TIMEOUT = 90_000;

/** What keeps a browser's files in its scratch folder. */
export function driverEnvironment(browser: BrowserName, folder: string): NodeJS.ProcessEnv {
  const temporary = { TMPDIR: folder, TMP: folder, TEMP: folder, MAC_CHROMIUM_TMPDIR: folder };
  if (browser !== 'webkit') return temporary;
  return {
    ...temporary,
    XDG_CONFIG_HOME: folder,
    XDG_DATA_HOME: folder,
    // GTK would start a session bus and an accessibility bus, which outlive it.
    DBUS_SESSION_BUS_ADDRESS: process.env.DBUS_SESSION_BUS_ADDRESS ?? 'disabled:',
    NO_AT_BRIDGE: '1',
    // A virtual display has no graphics card, and drawing without one is quicker than imitating it.
    WEBKIT_SKIA_ENABLE_CPU_RENDERING: '1',
  };
}

/** All these drivers listen on loopback only. WebKit's two must be given a port; the others take one and print it. */
export async function startDriver(
  browser: BrowserName,
  { file, env, onLine }: Launch,
  processes: ProcessScope,
  triesLeft = 2,
): Promise<{ driver: ManagedProcess; url: string }> {
  const givenPort = BROWSER_KINDS[browser].engine === 'webkit' ? await freePort() : 0;
  let announce: (port: number) => void;
  const announced = new Promise<number>((resolve) => (announce = resolve));
  const driver = processes.start({
    file,
    // Every geckodriver would give its Firefox port 9222 for BiDi.
    args:
      browser === 'safari'
        ? ['--port', String(givenPort)]
        : [`--port=${givenPort}`, ...(browser === 'firefox' ? ['--websocket-port=0'] : [])],
    env,
    onLine: (line, stream) => {
      onLine?.(line, stream);
      const port = /(?:successfully on port |Listening on \S+:)(\d+)/.exec(line)?.[1];
      if (port) announce(Number(port));
    },
  });
  const listening = givenPort ? untilItAnswers(driver, givenPort) : announced;
  const port = await within(START_TIMEOUT, Promise.race([listening, driver.ended.then(() => undefined)]));
  if (port) return { driver, url: `http://${LOOPBACK}:${port}` };
  const failure = `${file} ${driver.ending ?? 'did not start listening'}\n${driver.tail()}`.trim();
  await driver.stop();
  // ChromeDriver takes a free IPv6 port and then needs the same one on IPv4, where it may be in use.
  if (triesLeft > 0 && /port not available|Unable to listen/.test(failure))
    return startDriver(browser, { file, env, onLine }, processes, triesLeft - 1);
  throw new Error(failure);
}

async function untilItAnswers(driver: ManagedProcess, port: number): Promise<number | undefined> {
  while (driver.ending === undefined) {
    if (await webdriverCall('GET', `http://${LOOPBACK}:${port}/status`).catch(() => undefined)) return port;
    await delay(20);
  }
  return undefined;
}
