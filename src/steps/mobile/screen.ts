import type { Browser } from 'webdriverio';

/** One view in the XML that UiAutomator2 gives for the screen. */
export type View = (attribute: string) => string;

export async function readViews(driver: Browser): Promise<View[]> {
  const [{ DOMParser }, source] = await Promise.all([import('@xmldom/xmldom'), driver.getPageSource()]);
  const elements = new DOMParser({ onError: () => undefined })
    .parseFromString(source, 'text/xml')
    .getElementsByTagName('*');
  return Array.from(
    elements,
    (element): View =>
      (attribute) =>
        element.getAttribute(attribute) ?? '',
  );
}

/** What a person sees, or hears from a screen reader. */
export async function screenText(driver: Browser): Promise<string> {
  const shown = (await readViews(driver)).filter((view) => view('displayed') !== 'false');
  return shown
    .flatMap((view) => [view('text'), view('content-desc')])
    .filter(Boolean)
    .join('\n');
}

/** The package of the app under test. */
export function appOf(driver: Browser): string {
  const capabilities = driver.capabilities as Record<string, unknown>;
  const name = capabilities.appPackage ?? capabilities['appium:appPackage'];
  return typeof name === 'string' ? name : '';
}
