import type { PhonePool } from '../devices/android/phone-pool.js';
import type { AndroidSetup } from '../devices/android/preflight.js';
import type { Seat } from '../devices/device.js';
import { seatWithoutDevice } from '../devices/no-device.js';
import { BrowserPool } from '../devices/web/browser-pool.js';
import { webSeat } from '../devices/web/web-seat.js';
import type { PlannedTest } from '../plan/plan.js';
import type { Owner } from '../processes/owner.js';
import type { Teardown } from '../processes/teardown.js';
import type { Settings } from '../project/settings.js';
import type { EventLog } from '../report/event-log.js';

/** A seat for each of a test's users, in their order. */
export interface Reservation {
  seats: Seat[];
  release: () => void;
}

/** Gives a test all its devices, or undefined while other tests hold some of them. */
export type Reserve = (test: PlannedTest) => Reservation | undefined;

export async function provideSeats(
  settings: Settings,
  android: AndroidSetup | undefined,
  owner: Owner,
  log: EventLog,
  teardown: Teardown,
): Promise<Reserve> {
  const logOf = (tool: string): ((text: string) => void) | undefined =>
    settings.verbose ? (text) => log.emit({ type: 'tool-output', tool, text }) : undefined;
  const browsers = new BrowserPool(owner, logOf('driver'));
  teardown.add(() => browsers.close());
  let phones: PhonePool | undefined;
  if (android) {
    const { PhonePool } = await import('../devices/android/phone-pool.js');
    phones = new PhonePool(android, settings, owner, logOf('appium'));
    teardown.add(() => phones?.close());
  }

  return ({ users }) => {
    const mobile = users.filter(({ platform }) => platform === 'mobile').map(({ id }) => id);
    const held = phones?.reserve(mobile);
    if (phones && !held) return undefined;
    const seats = users.map(({ id, platform }) =>
      platform === 'web'
        ? webSeat(id, settings, browsers)
        : (held?.seats[mobile.indexOf(id)] ?? seatWithoutDevice(id)),
    );
    return { seats, release: () => held?.release() };
  };
}
