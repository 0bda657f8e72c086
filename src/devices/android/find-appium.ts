import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import which from 'which';
import { SetupError } from '../../common/errors/problem.js';

export const DRIVER_PACKAGE = 'appium-uiautomator2-driver';
export const INSTALL_APPIUM = `npm install --save-dev appium@3 ${DRIVER_PACKAGE}@8`;

export interface AppiumInstall {
  folder: string;
  /** The script that starts the server. */
  main: string;
  version: string;
  driverFolder: string;
  driverVersion: string;
}

interface Manifest {
  version: string;
  bin?: Record<string, string>;
}

function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** The package as `require` would find it from this folder. */
function packageFrom(folder: string, name: string): string | undefined {
  const candidate = join(folder, 'node_modules', name);
  if (existsSync(join(candidate, 'package.json'))) return realpathSync(candidate);
  return dirname(folder) === folder ? undefined : packageFrom(dirname(folder), name);
}

/** The project's own Appium, or else the one on PATH, with the driver that goes with it. */
export function findAppium(root: string): AppiumInstall {
  const onPath = which.sync('appium', { nothrow: true });
  const folder =
    packageFrom(root, 'appium') ?? (onPath && packageFrom(dirname(realpathSync(onPath)), 'appium'));
  const fix = `Install it: ${INSTALL_APPIUM}`;
  if (!folder) throw new SetupError({ cause: 'Appium was not found, in the project or on PATH.', fix });
  const { version, bin } = manifestOf(folder);
  if (parseInt(version) < 3)
    throw new SetupError({ cause: `Appium ${version} at ${folder} is too old. Kraken needs Appium 3.`, fix });

  const home = process.env.APPIUM_HOME || join(homedir(), '.appium');
  const driverFolder = [root, folder, home].map((from) => packageFrom(from, DRIVER_PACKAGE)).find(Boolean);
  if (!driverFolder)
    throw new SetupError({ cause: `Appium ${version} is there, but its UiAutomator2 driver is not.`, fix });
  return {
    folder,
    main: join(folder, bin?.appium ?? 'index.js'),
    version,
    driverFolder,
    driverVersion: manifestOf(driverFolder).version,
  };
}
