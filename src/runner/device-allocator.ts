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
import { canShare } from '../devices/web/join-browser.js';
import type { BrowserNeeds } from '../plan/browser-needs.js';

/** A lease for each of a test's users, in their order. */
export interface Reservation {
  leases: DeviceLease[];
  release: () => void;
}

/** Fewer users start no sooner in one browser, and their pictures would queue. */
const FEWEST_TO_SHARE = 5;

/** Hands out the run's devices. */
export class DeviceAllocator {
  /** What the project's hooks last asked for, which is the best guess at what they will ask next. */
  #lastRequest: DeviceRequest | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly browsers: BrowserPool,
    private readonly slots: BrowserSlots,
    private readonly phones: PhonePool | undefined,
    private readonly needs: BrowserNeeds,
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
            (request) => browserSpecFor(test, user, this.settings, this.needs, (this.#lastRequest = request)),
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
    this.browsers.prepare(
      web.map((user) => browserSpecFor(test, user, this.settings, this.needs, this.#lastRequest)),
    );
  }
}

export function browserSpecFor(
  test: PlannedTest,
  user: PlannedUser,
  settings: Settings,
  needs: BrowserNeeds,
  request?: DeviceRequest,
): BrowserSpec {
  const spec = browserFor(settings, user, request);
  if ((settings.jitter || needs.hasLink(user)) && !whyNoLink(spec)) spec.hasLink = true;
  if (usersOn(test, 'web').length >= FEWEST_TO_SHARE && canShare(spec) && !needs.hasOwnBrowser(user))
    spec.isShared = true;
  return spec;
}

function usersOn({ users }: PlannedTest, platform: Platform): number[] {
  return users.filter((user) => user.platform === platform).map(({ id }) => id);
}
