import { execa } from 'execa';
import which from 'which';
import { SetupError, type Problem } from '../../common/errors/problem.js';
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
  const [system = process.platform, advice] = kind.onlyOn ?? [];
  throw new SetupError({
    cause: `${kind.title} was not found.`,
    fix:
      system !== process.platform
        ? advice
        : `Install it${command ? `: ${command}` : '.'}\nIf it is installed, set ${kind.programVariable} to its path.`,
  });
}

export function installedDriver(kind: BrowserKind): string | undefined {
  return namedProgram(process.env[kind.driverVariable], kind.driverVariable) ?? findProgram([kind.driver]);
}

/** Such as "156.0.8078.73". */
export async function versionOf(program: string): Promise<string | undefined> {
  // These answer --version by opening a window: any browser on Windows, and Safari.
  if (process.platform === 'win32' ? !/driver/i.test(program) : program.endsWith('/Safari')) return undefined;
  const { stdout } = await execa(program, ['--version'], { reject: false, timeout: 10_000 });
  return /\d+(\.\d+)+/.exec(stdout ?? '')?.[0];
}

export function versionMismatch(
  kind: BrowserKind,
  driver: string,
  version: string | undefined,
  browserVersion: string | undefined,
): Problem | undefined {
  const [major, browserMajor] = [version, browserVersion].map((each) => each?.split('.')[0]);
  // The other drivers have version numbers of their own.
  if (kind.engine !== 'chromium' || !major || !browserMajor || major === browserMajor) return undefined;
  return {
    cause: `${kind.driver} ${version} at ${driver} does not match the browser's version, ${browserVersion}.`,
    fix: `Install ${kind.driver} ${browserMajor}, or set ${kind.driverVariable} to it.`,
  };
}
