import type { JsonObject } from '../common/text/json.js';
import type { BrowserConfig } from './config.js';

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
  /** Firefox's WebDriver BiDi socket. */
  bidiUrl?: string;
  /** The throw-away profile that the session's windows are in, if not the browser's own. */
  browserContextId?: string;
  /** The browser may be on another machine. */
  isOnGrid?: boolean;
  /** The browser's traffic goes through a link. */
  hasLink?: boolean;
}
