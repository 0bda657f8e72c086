import { STANDARD_CAPABILITY } from '../common/android/appium-prefix.js';
import { StepError } from '../common/errors/step-errors.js';
import { asText, isJsonObject, type JsonObject } from '../common/text/json.js';
import { quote } from '../common/text/phrases.js';
import type { BrowserName, Viewport } from '../protocol/config.js';
import type { DeviceRequest } from '../protocol/device.js';

/** WebdriverIO 7 opened a window of this size, and the browser's frame took 143 pixels of its height. */
const WINDOW = { width: 1200, height: 900 };
export const FRAME_HEIGHT = 143;

const BROWSERS: [RegExp, BrowserName][] = [
  [/^(google[- ]?)?chrom(e|ium)/i, 'chrome'],
  [/^(ff|mozilla|firefox)/i, 'firefox'],
  [/edge/i, 'edge'],
];

/** Turns the capabilities that WebdriverIO 7 took in DevTools mode into a request for a browser. */
export function browserRequest({ browserName = 'chrome', ...given }: JsonObject): DeviceRequest {
  const name = asText(browserName);
  const browser = BROWSERS.find(([pattern]) => pattern.test(name))?.[1];
  if (!browser)
    throw new StepError(`Kraken cannot start the browser ${quote(name)}. Use chrome, firefox or edge.`);

  // DevTools mode ignored what it did not know, where a driver refuses it.
  const matters = (key: string): boolean =>
    key.includes(':')
      ? !key.startsWith('wdio:')
      : STANDARD_CAPABILITY.test(key) && !/^(browserVersion|platformName)$/.test(key);
  const capabilities = Object.fromEntries(Object.entries(given).filter(([key]) => matters(key)));
  const chrome = capabilities['goog:chromeOptions'];
  if (isJsonObject(chrome))
    capabilities['goog:chromeOptions'] = Object.fromEntries(
      Object.entries(chrome).filter(([key]) => key !== 'headless'),
    );
  const devtools = isJsonObject(given['wdio:devtoolsOptions']) ? given['wdio:devtoolsOptions'] : {};
  if (devtools.ignoreHTTPSErrors === true) capabilities.acceptInsecureCerts = true;
  return { browser, capabilities, viewport: viewportOf(devtools, JSON.stringify(chrome ?? {})) };
}

function viewportOf({ defaultViewport }: JsonObject, chromeOptions: string): Viewport {
  if (isJsonObject(defaultViewport))
    return { width: Number(defaultViewport.width), height: Number(defaultViewport.height) };
  const [, width = WINDOW.width, height = WINDOW.height] =
    /window-size=(\d+)[,x](\d+)/.exec(chromeOptions) ?? [];
  return { width: Number(width), height: Number(height) - FRAME_HEIGHT };
}
