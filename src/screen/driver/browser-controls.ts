import type { Browser } from 'webdriverio';
import type { DeviceSession } from '../../protocol/device.js';
import type { PageEvent } from '../../protocol/log-events.js';
import type { NetworkState } from '../../protocol/network.js';
import type { RecordedAction, Recording } from '../recorded-action.js';
import type { CookieJar } from './cookies.js';
import type { Credentials } from './credentials.js';
import type { PageActivity } from './page-activity.js';

/** What Kraken does with a browser beyond WebDriver's commands. A member that is absent is one that it cannot do. */
export interface BrowserControls {
  readonly activity?: PageActivity;
  /** Its WebSocket and event-stream messages are recorded too. */
  readonly recordsAllTraffic?: boolean;
  /** Which states of the network reach WebRTC, which does not use the link. `loss` is offline and a hold. */
  readonly callsObey?: 'loss' | 'all';
  readonly cookies?: CookieJar;
  /** Without showing those tabs. */
  titlesOf?(tabs: string[]): Promise<string[]>;
  /** A PNG in Base64, sooner than the driver would give it. */
  picture?(window: string | undefined): Promise<string> | undefined;
  /** Starts a move in the current tab's history. False if that has no such entry, and undefined if it cannot be read. */
  goInHistory?(way: 'back' | 'forward'): Promise<boolean | undefined>;
  /** Has each new page, in every tab, run this function before its own scripts. Gives what ends that. */
  runInNewPages?(source: string): Promise<() => Promise<unknown>>;
  /** Reports what a person does in the browser. */
  record?(onAction: (action: RecordedAction) => void): Promise<Recording>;
  /** From now on, the app's HTTP challenges get these credentials. */
  answerChallenges?(credentials: Credentials): Promise<void>;
  /** False for a browser on another machine, or one with preferences of its own. */
  directDownloads?(folder: string): Promise<boolean>;
  /** Does the part of a network's state that the link cannot do from outside, such as telling pages. */
  setNetwork(state: NetworkState): Promise<void>;
  /** Undoes everything, since the browser goes on to another user. */
  close(): Promise<void> | void;
}

export interface ControlsRequest {
  driver: Browser;
  session: DeviceSession;
  baseUrl: string | undefined;
  onEvent: (event: PageEvent) => void;
}
