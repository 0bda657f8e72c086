import type { DeviceRequest, Seat } from '../device.js';
import type { BrowserPool } from './browser-pool.js';
import type { BrowserSpec } from './capabilities.js';
import type { RunningBrowser } from './local-browser.js';

export function webSeat(
  user: number,
  specOf: (request: DeviceRequest) => BrowserSpec,
  pool: BrowserPool,
): Seat {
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
    async close(spoiled) {
      const closing = held;
      held = undefined;
      if (closing) await pool.release(closing.browser, spoiled);
    },
    diagnose: async () => held?.browser.diagnose(),
  };
}
