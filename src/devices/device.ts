import type { BrowserConfig } from '../project/config.js';
import type { JsonObject } from '../text/json.js';

/** What a user runs on. `_type` is spelled as in kraken-node's world parameters. */
export interface DeviceInfo {
  id: string;
  model: string;
  _type: 'WebDevice' | 'AndroidDevice' | 'NoDevice';
  androidVersion?: string;
  sdk?: number;
  screen?: { width: number; height: number };
}

/** A mobile user's app, under the names that mobile.json uses. */
export interface AppInfo {
  apk_path?: string;
  apk_package?: string;
  apk_launch_activity?: string;
}

/** What the project's own hooks want of the device, on top of the settings. */
export type DeviceRequest = BrowserConfig & { app?: AppInfo };

/** A WebDriver session that the runner has opened and a worker can attach to. */
export interface DeviceSession {
  /** The WebDriver server. */
  url: string;
  sessionId: string;
  capabilities: JsonObject;
  requestedCapabilities: JsonObject;
  /** A Chromium browser's DevTools socket. */
  devtoolsUrl?: string;
  /** The throw-away profile that the session's windows are in, if not the browser's own. */
  browserContextId?: string;
}

/** One user's hold on a device for one test. Lives in the runner. */
export interface Seat {
  readonly info: DeviceInfo;
  readonly app?: AppInfo;
  /** Opens a session on a clean device. `onLost` is called if the device goes away while that is open. */
  open(request: DeviceRequest, onLost: (reason: string) => void): Promise<DeviceSession>;
  /** Ends the open session, if there is one. A spoiled device is not used again. */
  close(spoiled: boolean): Promise<void>;
  /** What has broken, if the device or its driver is no longer there. */
  diagnose(): Promise<string | undefined>;
}
