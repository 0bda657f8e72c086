// What `webdriverio` resolves to for a project that uses it without declaring it.
import { createRequire } from 'node:module';
import type { Browser } from 'webdriverio';
import { withAppiumPrefix } from '../../common/android/appium-prefix.js';
import { StepError } from '../../common/errors/step-errors.js';
import type { JsonObject } from '../../common/text/json.js';
import { currentSession } from '../../worker/current-session.js';
import { browserRequest } from '../capabilities.js';
import { claimDevice, hasClaimedDevice } from '../claim-device.js';
import { behaveAsVersion7 } from '../version7/driver.js';

type WebdriverIO = typeof import('webdriverio');
type RemoteOptions = Omit<Parameters<WebdriverIO['remote']>[0], 'capabilities'> & {
  capabilities?: JsonObject;
};

// Its CommonJS entry is small, and loads the rest on first use.
const real = createRequire(import.meta.url)('webdriverio') as WebdriverIO;

export const attach: WebdriverIO['attach'] = real.attach;
export const multiremote: WebdriverIO['multiremote'] = real.multiremote;
export const Key: WebdriverIO['Key'] = real.Key;

/** WebdriverIO 7 started a browser itself when no server was named. Here that is the user's own browser. */
export async function remote(
  options: RemoteOptions,
  modifier?: (driver: Browser) => Browser,
): Promise<Browser> {
  const { capabilities = {}, hostname, port, user, baseUrl, waitforTimeout } = options;
  let driver: Browser;
  if (hostname ?? port ?? user) {
    const isPhone =
      typeof capabilities.platformName === 'string' && /android|ios/i.test(capabilities.platformName);
    const classic = {
      ...(isPhone ? withAppiumPrefix(capabilities) : capabilities),
      'wdio:enforceWebDriverClassic': true,
    };
    driver = await behaveAsVersion7(
      await real.remote({ logLevel: 'silent', ...options, capabilities: classic }),
    );
  } else {
    if (hasClaimedDevice(currentSession())) {
      throw new StepError(
        'remote() would start a second browser for this user. kraken-node allowed that, but a user now has one.\n' +
          'Use this.driver, or add another @user to the feature.',
      );
    }
    driver = await claimDevice(browserRequest(capabilities));
    Object.assign(driver.options, baseUrl && { baseUrl }, waitforTimeout && { waitforTimeout });
  }
  return modifier?.(driver) ?? driver;
}

export default { attach, multiremote, Key, remote } as object;
