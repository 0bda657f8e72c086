import { browserFor, type Settings } from '../../project/settings.js';
import type { Seat } from '../device.js';
import type { BrowserPool } from './browser-pool.js';
import type { BrowserSpec } from './capabilities.js';
import type { RunningBrowser } from './local-browser.js';

export function webSeat(user: number, settings: Settings, pool: BrowserPool): Seat {
  let held: { spec: BrowserSpec; browser: RunningBrowser } | undefined;
  return {
    info: { id: `user${user}-web`, model: 'Web', _type: 'WebDevice' },
    async open(request, onLost) {
      const spec = { ...browserFor(settings, user, request), headed: settings.headed };
      const browser = await pool.acquire(spec);
      const mine = (held = { spec, browser });
      void browser.ended.then(async () => {
        if (held === mine) onLost((await browser.diagnose()) ?? 'The browser has crashed or was closed.');
      });
      return browser.session;
    },
    async close(spoiled) {
      const closing = held;
      held = undefined;
      if (closing) await pool.release(closing.spec, closing.browser, spoiled);
    },
    diagnose: async () => held?.browser.diagnose(),
  };
}
