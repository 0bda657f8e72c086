import type { AppInfo, DeviceInfo, DeviceRequest, DeviceSession } from '../protocol/device.js';
import type { NetworkState, TrafficJitter } from '../protocol/network.js';

/** A device that the runner lends to one user for one test. */
export interface DeviceLease {
  readonly info: DeviceInfo;
  readonly app?: AppInfo;
  /** Opens a session on a clean device. `onLost` is called if the device goes away while that is open. */
  open(
    request: DeviceRequest,
    onLost: (reason: string) => void,
    jitter?: TrafficJitter,
  ): Promise<DeviceSession>;
  /** Lasts until the session is closed. With `cuts`, open connections end too. Throws where that cannot be done. */
  setNetwork(state: NetworkState, cuts: boolean): Promise<void>;
  /** Undoes what would outlast the run, for a run that is stopped before it closes the device. */
  restoreNetwork?(): Promise<void>;
  /** Ends the open session, if there is one. With `discard`, the device is not used again. */
  close(discard: boolean): Promise<void>;
  /** What has broken, if the device or its driver is no longer there. */
  diagnose(): Promise<string | undefined>;
}
