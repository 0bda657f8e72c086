import type { BrowserSpec } from '../../project/settings.js';
import type { DeviceRequest } from '../../protocol/device.js';
import type { DeviceLease } from '../device-lease.js';
import type { BrowserPool } from './browser-pool.js';
import type { RunningBrowser } from './local-browser.js';

export function browserLease(
  user: number,
  specOf: (request: DeviceRequest) => BrowserSpec,
  pool: BrowserPool,
): DeviceLease {
  let held: { browser: RunningBrowser } | undefined;
  return {
    info: { id: `user${user}-web`, model: 'Web', _type: 'WebDevice' },
    async open(request, onLost) {
      const browser = await pool.acquire(specOf(request));
      const mine = (held = { browser });
      void browser.ended.then(async () => {
        if (held === mine) onLost((await browser.diagnose()) ?? 'The browser has crashed or was closed.');
      });
      return browser.session;
    },
    async close(discard) {
      const closing = held;
      held = undefined;
      if (closing) await pool.release(closing.browser, discard);
    },
    diagnose: async () => held?.browser.diagnose(),
  };
}
