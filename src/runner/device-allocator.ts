import type { PhonePool } from '../devices/android/phone-pool.js';
import type { DeviceLease } from '../devices/device-lease.js';
import { whyNoLink } from '../devices/link/browser-link.js';
import { leaseWithoutDevice } from '../devices/no-device.js';
import { browserLease } from '../devices/web/browser-lease.js';
import type { BrowserPool } from '../devices/web/browser-pool.js';
import { browserFor, type BrowserSpec } from '../project/settings.js';
import type { DeviceRequest } from '../protocol/device.js';
import type { PlannedTest, PlannedUser, Platform } from '../protocol/plan.js';
import type { Settings } from '../protocol/settings.js';
import type { BrowserSlots } from './browser-slots.js';

/** A lease for each of a test's users, in their order. */
export interface Reservation {
  leases: DeviceLease[];
  release: () => void;
}

/** Hands out the run's devices. */
export class DeviceAllocator {
  /** What the project's hooks last asked for, which is the best guess at what they will ask next. */
  #lastRequest: DeviceRequest | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly browsers: BrowserPool,
    private readonly slots: BrowserSlots,
    private readonly phones: PhonePool | undefined,
    private readonly usesNetwork: (user: PlannedUser) => boolean,
  ) {}

  /** All of a test's devices, or none while other tests hold some of them. */
  reserve(test: PlannedTest): Reservation | undefined {
    const releaseSlots = this.slots.reserve(test);
    if (!releaseSlots) return undefined;
    const mobile = usersOn(test, 'mobile');
    const held = this.phones?.reserve(mobile);
    if (this.phones && !held) {
      releaseSlots();
      return undefined;
    }
    const leases = test.users.map((user) =>
      user.platform === 'web'
        ? browserLease(
            user.id,
            (request) => this.#specFor(user, (this.#lastRequest = request)),
            this.browsers,
          )
        : (held?.leases[mobile.indexOf(user.id)] ?? leaseWithoutDevice(user.id)),
    );
    const release = (): void => {
      releaseSlots();
      held?.release();
    };
    return { leases, release };
  }

  prepare(test: PlannedTest): void {
    const web = test.users.filter(({ platform }) => platform === 'web');
    this.browsers.prepare(web.map((user) => this.#specFor(user, this.#lastRequest)));
  }

  #specFor(user: PlannedUser, request: DeviceRequest | undefined): BrowserSpec {
    const spec = browserFor(this.settings, user, request);
    const wantsLink = !!this.settings.jitter || this.usesNetwork(user);
    return wantsLink && !whyNoLink(spec) ? { ...spec, hasLink: true } : spec;
  }
}

function usersOn({ users }: PlannedTest, platform: Platform): number[] {
  return users.filter((user) => user.platform === platform).map(({ id }) => id);
}
