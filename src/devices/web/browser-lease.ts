import type { BrowserSpec } from '../../project/settings.js';
import type { DeviceRequest } from '../../protocol/device.js';
import type { DeviceLease } from '../device-lease.js';
import { whyNoLink } from '../link/browser-link.js';
import type { BrowserPool } from './browser-pool.js';
import type { RunningBrowser } from './local-browser.js';

export function browserLease(
  user: number,
  specOf: (request: DeviceRequest) => BrowserSpec,
  pool: BrowserPool,
): DeviceLease {
  let held: { browser: RunningBrowser; spec: BrowserSpec } | undefined;
  return {
    info: { id: `user${user}-web`, model: 'Web', _type: 'WebDevice' },
    async open(request, onLost, jitter) {
      const spec = specOf(request);
      const browser = await pool.acquire(spec);
      const mine = (held = { browser, spec });
      browser.link?.reset(jitter);
      void browser.ended.then(async () => {
        if (held === mine) onLost((await browser.diagnose()) ?? 'The browser has crashed or was closed.');
      });
      return browser.session;
    },
    setNetwork(state, cuts) {
      const link = held?.browser.link;
      const reason =
        (held && whyNoLink(held.spec)) ??
        'Kraken did not see before the browser started that this user would need that.\nTag the scenario @network';
      if (!link) return Promise.reject(new Error(`The network cannot be controlled: ${reason}.`));
      if (cuts) link.cut();
      return Promise.resolve(link.set(state));
    },
    async close(discard) {
      const closing = held;
      held = undefined;
      closing?.browser.link?.set({ offline: true });
      if (closing) await pool.release(closing.browser, discard);
    },
    diagnose: async () => held?.browser.diagnose(),
  };
}
