import type { Browser } from 'webdriverio';

const KEPT_LINES = 500;
const tails = new WeakMap<Browser, string[]>();

/** The lines logged since the last call. Appium gives each only once, so the newest are kept for a failure. */
export async function readLogcat(driver: Browser): Promise<string[]> {
  const entries = (await driver.getLogs('logcat').catch(() => [])) as { message: string }[];
  const lines = entries.map(({ message }) => message);
  tails.set(driver, [...(tails.get(driver) ?? []), ...lines].slice(-KEPT_LINES));
  return lines;
}

export async function endOfLogcat(driver: Browser): Promise<string> {
  await readLogcat(driver);
  return (tails.get(driver) ?? []).map((line) => `${line}\n`).join('');
}
