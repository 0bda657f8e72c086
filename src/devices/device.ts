import type { BrowserConfig } from '../project/config.js';
import type { JsonObject } from '../text/json.js';

/** What a user runs on. `_type` is spelled as in kraken-node's world parameters. */
export interface DeviceInfo {
  id: string;
  model: string;
  _type: 'WebDevice' | 'AndroidDevice' | 'NoDevice';
}

/** What the project's own hooks want of the device, on top of the settings. */
export type DeviceRequest = BrowserConfig;

/** A WebDriver session that the runner has opened and a worker can attach to. */
export interface DeviceSession {
  /** The WebDriver server. */
  url: string;
  sessionId: string;
  capabilities: JsonObject;
  requestedCapabilities: JsonObject;
}

/** One user's hold on a device for one test. Lives in the runner. */
export interface Seat {
  readonly info: DeviceInfo;
  /** Opens a session on a clean device. */
  open(request: DeviceRequest): Promise<DeviceSession>;
  /** Ends the open session, if there is one. A spoiled device is not used again. */
  close(spoiled: boolean): Promise<void>;
  /** What has broken, if the device or its driver is no longer there. */
  diagnose(): Promise<string | undefined>;
}
