import type { AppInfo, DeviceInfo, DeviceRequest, DeviceSession } from '../protocol/device.js';

/** A device that the runner lends to one user for one test. */
export interface DeviceLease {
  readonly info: DeviceInfo;
  readonly app?: AppInfo;
  /** Opens a session on a clean device. `onLost` is called if the device goes away while that is open. */
  open(request: DeviceRequest, onLost: (reason: string) => void): Promise<DeviceSession>;
  /** Ends the open session, if there is one. With `discard`, the device is not used again. */
  close(discard: boolean): Promise<void>;
  /** What has broken, if the device or its driver is no longer there. */
  diagnose(): Promise<string | undefined>;
}
