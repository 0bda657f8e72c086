import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { findSdk } from '../../common/android/sdk.js';
import { SetupError } from '../../common/errors/problem.js';
import { freePort, LOOPBACK } from '../../common/processes/free-port.js';
import type { ManagedProcess } from '../../common/processes/managed-process.js';
import type { ProcessScope } from '../../common/processes/process-scope.js';
import { indent } from '../../common/text/phrases.js';
import { webdriverCall } from '../webdriver-http.js';
import { DRIVER_PACKAGE, type AppiumInstall } from './find-appium.js';

const START_TIMEOUT = 120_000;

export interface AppiumServer {
  url: string;
  process: ManagedProcess;
}

export async function startAppium(
  install: AppiumInstall,
  processes: ProcessScope,
  onLog: ((line: string) => void) | undefined,
): Promise<AppiumServer> {
  // Appium looks for drivers only in its home, and writes there. A private one with a link works for every kind of install.
  const home = processes.tempFolder();
  mkdirSync(join(home, 'node_modules'));
  symlinkSync(install.driverFolder, join(home, 'node_modules', DRIVER_PACKAGE), 'junction');
  const port = await freePort();
  const server = processes.start({
    file: process.execPath,
    args: [
      install.main,
      'server',
      '--address',
      LOOPBACK,
      '--port',
      String(port),
      '--log-no-colors',
      '--log-level',
      onLog ? 'debug' : 'warn',
    ],
    env: { APPIUM_HOME: home, ANDROID_HOME: findSdk(), TMPDIR: home, TMP: home, TEMP: home },
    onLine: onLog,
  });

  const url = `http://${LOOPBACK}:${port}`;
  for (
    const deadline = Date.now() + START_TIMEOUT;
    server.ending === undefined && Date.now() < deadline;
    await delay(50)
  ) {
    if (await webdriverCall('GET', `${url}/status`).catch(() => null)) return { url, process: server };
  }
  const ending = server.ending === undefined ? 'did not answer in time' : await server.ended;
  await server.stop();
  throw new SetupError({
    cause: `Appium ${ending}. It printed:\n${indent(server.tail(), 4)}`,
    fix: 'Run `npx kraken doctor`, or run again with --verbose.',
  });
}
