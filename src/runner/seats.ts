import type { PhonePool } from '../devices/android/phone-pool.js';
import type { DeviceRequest, Seat } from '../devices/device.js';
import { seatWithoutDevice } from '../devices/no-device.js';
import type { BrowserPool } from '../devices/web/browser-pool.js';
import { webSeat } from '../devices/web/web-seat.js';
import type { PlannedTest, Platform } from '../plan/plan.js';
import { browserFor, type Settings } from '../project/settings.js';
import type { Grids } from './grids.js';

/** A seat for each of a test's users, in their order. */
export interface Reservation {
  seats: Seat[];
  release: () => void;
}

/** Hands out the run's devices. */
export class Seating {
  /** What the project's hooks last asked for, which is the best guess at what they will ask next. */
  #lastRequest: DeviceRequest | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly browsers: BrowserPool,
    private readonly grids: Grids,
    private readonly phones: PhonePool | undefined,
  ) {}

  /** All of a test's devices, or none while other tests hold some of them. */
  reserve(test: PlannedTest): Reservation | undefined {
    const releaseSlots = this.grids.reserve(test);
    if (!releaseSlots) return undefined;
    const mobile = usersOn(test, 'mobile');
    const held = this.phones?.reserve(mobile);
    if (this.phones && !held) {
      releaseSlots();
      return undefined;
    }
    const seats = test.users.map(({ id, platform }) =>
      platform === 'web'
        ? webSeat(
            id,
            (request) => browserFor(this.settings, id, (this.#lastRequest = request)),
            this.browsers,
          )
        : (held?.seats[mobile.indexOf(id)] ?? seatWithoutDevice(id)),
    );
    const release = (): void => {
      releaseSlots();
      held?.release();
    };
    return { seats, release };
  }

  prepare(test: PlannedTest): void {
    this.browsers.prepare(usersOn(test, 'web').map((id) => browserFor(this.settings, id, this.#lastRequest)));
  }
}

function usersOn({ users }: PlannedTest, platform: Platform): number[] {
  return users.filter((user) => user.platform === platform).map(({ id }) => id);
}
