import type { Seat } from '../devices/device.js';
import { seatWithoutDevice } from '../devices/no-device.js';
import { BrowserPool } from '../devices/web/browser-pool.js';
import { webSeat } from '../devices/web/web-seat.js';
import type { PlannedTest } from '../plan/plan.js';
import type { Owner } from '../processes/owner.js';
import type { Teardown } from '../processes/teardown.js';
import type { Settings } from '../project/settings.js';
import type { EventLog } from '../report/event-log.js';

/** Sets up the run's devices, and gives the function that seats a test's users at them. */
export function provideSeats(
  settings: Settings,
  owner: Owner,
  log: EventLog,
  teardown: Teardown,
): (test: PlannedTest) => Seat[] {
  const onLog = settings.verbose
    ? (text: string): void => log.emit({ type: 'tool-output', tool: 'driver', text })
    : undefined;
  const browsers = new BrowserPool(owner, onLog);
  teardown.add(() => browsers.close());
  return ({ users }) =>
    users.map(({ id, platform }) =>
      platform === 'web' ? webSeat(id, settings, browsers) : seatWithoutDevice(id),
    );
}
