import { execa } from 'execa';
import which from 'which';
import { SetupError } from '../../common/errors/problem.js';
import { messageOf } from '../../common/errors/thrown.js';
import { isJsonObject } from '../../common/text/json.js';
import { firstLine } from '../../common/text/phrases.js';
import type { BrowserSpec } from '../../project/settings.js';
import { BROWSER_KINDS, type BrowserKind } from './browser-kinds.js';
import { needsOwnProfile, vendorOptions } from './capabilities.js';

function findProgram(candidates: string[]): string | undefined {
  for (const candidate of candidates) {
    const path = candidate.replace(/%(.+?)%/, (typed, name: string) => process.env[name] ?? typed);
    const found = which.sync(path, { nothrow: true });
    if (found) return found;
  }
  return undefined;
}

function namedProgram(path: string | undefined, origin: string): string | undefined {
  if (!path) return undefined;
  const found = findProgram([path]);
  if (found) return found;
  throw new SetupError({
    cause: `${origin} is ${path}, which is not a program.`,
    fix: 'Correct it, or remove it.',
  });
}

export function findBrowser(spec: BrowserSpec): string {
  const kind = BROWSER_KINDS[spec.browser];
  const { binary } = vendorOptions(spec);
  const found =
    namedProgram(typeof binary === 'string' ? binary : undefined, `The binary in ${kind.optionsKey}`) ??
    namedProgram(process.env[kind.programVariable], kind.programVariable) ??
    findProgram([...(spec.headed || needsOwnProfile(spec) ? [] : kind.shells), ...kind.programs]);
  if (found) return found;
  const command = kind.install[process.platform];
  throw new SetupError({
    cause: `${kind.title} was not found.`,
    fix: `Install it${command ? `: ${command}` : '.'}\nIf it is installed, set ${kind.programVariable} to its path.`,
  });
}

export function installedDriver(kind: BrowserKind): string | undefined {
  return namedProgram(process.env[kind.driverVariable], kind.driverVariable) ?? findProgram([kind.driver]);
}

/** Such as "156.0.8078.73". */
export async function versionOf(program: string): Promise<string | undefined> {
  // On Windows a browser answers --version by opening a window.
  if (process.platform === 'win32' && !/driver/i.test(program)) return undefined;
  const { stdout } = await execa(program, ['--version'], { reject: false, timeout: 10_000 });
  return /\d+(\.\d+)+/.exec(stdout ?? '')?.[0];
}

/** WebdriverIO's own download, for a machine with no driver. It keeps the file for later runs. */
export async function downloadDriver(kind: BrowserKind, browser: string): Promise<string> {
  let reason = 'nothing was downloaded';
  try {
    // WebdriverIO reads its log level from here when it loads.
    process.env.WDIO_LOG_LEVEL ??= 'silent';
    const { setupDriver } = await import('@wdio/utils/node');
    const [result] =
      (await setupDriver({}, [
        { browserName: kind.browserName, browserVersion: await versionOf(browser) },
      ])) ?? [];
    const path = isJsonObject(result) ? result.executablePath : result;
    if (typeof path === 'string') return path;
  } catch (error) {
    reason = firstLine(messageOf(error));
  }
  const example = kind.driver === 'chromedriver' ? ' On Debian: sudo apt-get install chromium-driver' : '';
  throw new SetupError({
    cause: `${kind.driver} is not on PATH and could not be downloaded: ${reason}`,
    fix: `Put it on PATH, or set ${kind.driverVariable}.${example}`,
  });
}
