import type { Browser } from 'webdriverio';

/** The protocol's commands that look at a page. */
export const LOOKS = /^(execute(Async)?Script|findElements?|getUrl|getTitle|getPageSource)$/;

/** `run` runs the command, and gives its result. */
export type Interceptor = (name: string, args: unknown[], run: () => Promise<unknown>) => Promise<unknown>;

/**
 * Surrounds each command of a driver and of the elements that it finds from now on, also those that other commands
 * call. scripts/bundle.js makes WebdriverIO use this option.
 */
export function intercept(driver: Browser, outer: Interceptor): void {
  const options = driver.options as { intercept?: Interceptor };
  const inner = options.intercept;
  options.intercept = inner ? (name, args, run) => outer(name, args, () => inner(name, args, run)) : outer;
}
