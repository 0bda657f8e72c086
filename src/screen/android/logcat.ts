import type { Browser } from 'webdriverio';
import { escapeRegExp } from '../../common/text/normalize.js';
import { appOf } from './views.js';

const KEPT_LINES = 500;
const tails = new WeakMap<Browser, string[]>();
const crashed = new WeakSet<Browser>();

/** The lines that tell of a crash of this app, in Java or native code, or that it has stopped responding. */
export function troubleIn(lines: string[], app: string): { isCrash: boolean; text: string } | undefined {
  const name = `${escapeRegExp(app)}(:\\S+)?`;
  const [crash, hang] = [`(Process: ${name}, PID|>>> ${name} <<<)`, `ANR in ${name}(?![\\w.])`].map(
    (start) => new RegExp(`${start}.*(\\n.*)?`).exec(lines.join('\n'))?.[0],
  );
  const text = crash ?? hang;
  return text === undefined ? undefined : { isCrash: crash !== undefined, text };
}

/** The lines logged since the last call. Appium gives each only once, so the newest are kept for a failure. */
export async function readLogcat(driver: Browser): Promise<string[]> {
  const entries = (await driver.getLogs('logcat').catch(() => [])) as { message: string }[];
  const lines = entries.map(({ message }) => message);
  tails.set(driver, [...(tails.get(driver) ?? []), ...lines].slice(-KEPT_LINES));
  if (troubleIn(lines, appOf(driver))?.isCrash) crashed.add(driver);
  return lines;
}

/** Android starts a crashed app again by itself, and its screen then looks sound. */
export async function hasCrashed(driver: Browser): Promise<boolean> {
  await readLogcat(driver);
  return crashed.has(driver);
}

/** For a test that starts the app again itself. */
export async function forgetCrashes(driver: Browser): Promise<void> {
  await readLogcat(driver);
  crashed.delete(driver);
}

export async function endOfLogcat(driver: Browser): Promise<string> {
  await readLogcat(driver);
  return (tails.get(driver) ?? []).map((line) => `${line}\n`).join('');
}
