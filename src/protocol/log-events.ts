import type { Envelope } from '@cucumber/messages';
import type { Problem } from '../common/errors/problem.js';
import type { ErrorCode } from '../common/errors/step-errors.js';
import type { TeamConfig } from './config.js';
import type { DeviceInfo } from './device.js';
import type { NetworkState } from './network.js';
import type { PlannedFeature, PlannedTest, Shard } from './plan.js';
import type { InboxMessage } from './signals.js';

/** Users keep their logs. Add events and optional fields freely; any other change needs a new number and a migration. */
export const LOG_FORMAT = 1;

/** What step code adds to its step. `text` is the value, source or address; a table has `rows`. */
export interface Note {
  style: 'text' | 'value' | 'code' | 'table' | 'link';
  label?: string;
  text: string;
  language?: string;
  rows?: string[][];
}

/** Two pictures, and one that shows where they differ. `labels` name the two. */
export interface Comparison<Picture = string> {
  labels: [string, string];
  first: Picture;
  second: Picture;
  difference: Picture;
}

/** Something that one user did. Payloads and values are JSON text, so that secrets in them can be masked. */
export type UserEvent =
  /** A step or hook that failed has `code`. */
  | { type: 'cucumber'; envelope: Envelope; code?: ErrorCode }
  /** A checkpoint or value for several users has no `to`. */
  | { type: 'sent'; id: string; kind: InboxMessage['kind']; to?: number; text: string; payload?: string }
  | { type: 'received'; id: string; kind: InboxMessage['kind']; from: number | null; text: string }
  /** Written when the wait ends. `planned` is a sleep's stated length. */
  | {
      type: 'waited';
      reason: 'signal' | 'sleep' | 'device' | 'barrier' | 'delay';
      what: string;
      since: number;
      planned?: number;
    }
  | ({ type: 'page' } & PageEvent)
  /** A browser has been opened. `title` is such as "Firefox 153". */
  | { type: 'browser'; title: string; recordsAllTraffic: boolean }
  /** The user's network is like this from now on. With `isDropped`, its open connections have just been cut. */
  | { type: 'network'; state: NetworkState; isDropped?: boolean }
  /** A clue to who owns a failure. */
  | { type: 'used'; kind: 'selector' | 'page-object'; text: string }
  | { type: 'step-note'; note: Note }
  | { type: 'accessibility'; address: string; violations: AccessibilityViolation[] }
  | { type: 'resolved'; written: string; value: string }
  /** `path` starts at the run's folder. It may come after its step has ended, if the next only sends or waits. */
  | { type: 'picture'; path: string; testStepId: string }
  /** A worker sends the `text`. The log masks it, saves it, and keeps only the `path`. */
  | { type: 'file'; name: string; text?: string; path?: string }
  /** For a step that is about to fail. The paths start at the run's folder. */
  | { type: 'comparison'; comparison: Comparison }
  | { type: 'output'; stream: 'stdout' | 'stderr'; text: string }
  | { type: 'warning'; message: string }
  /** A failure outside any step. `name` is the error's class. */
  | { type: 'user-error'; code?: ErrorCode; name: string; message: string; stack?: string; line?: number }
  /** What may have been meant by the step that is about to end as undefined. */
  | { type: 'hint'; message: string }
  | { type: 'user-finished' };

/** Which attempt at a test this is. */
export interface Round {
  /** 0 for the first try. */
  retry: number;
  /** With `--repeat`: which time this is, from 1. */
  repeat?: number;
  /**
   * With `--jitter`: milliseconds to wait before steps, keyed `user:line`, and to delay traffic by, keyed `user:in` and
   * `user:out`. A probe only narrows down a failure, counts for nothing, and may have a shorter `waitTimeout`.
   */
  delays?: { before: Record<string, number>; isProbe?: boolean; waitTimeout?: number };
}

export type Totals = Record<'tests' | 'attempts' | 'problems', number>;

export type RunEvent =
  | {
      type: 'run-started';
      format: number;
      run: string;
      kraken: string;
      root: string;
      seed: number;
      dryRun: boolean;
      /** The flags that a rerun needs, besides the seed. */
      flags: string[];
      /** How many tests may run side by side. */
      workers: number;
      smartWaits?: boolean;
      minScore?: number;
      teams?: TeamConfig[];
      shard?: Shard;
      /** This stands for all the runs that follow it in the log. */
      isMerged?: boolean;
    }
  | { type: 'feature'; feature: PlannedFeature }
  | { type: 'test-planned'; test: PlannedTest }
  /** `attempt` is unique to this attempt. Step code knows it as `testScenarioId`. */
  | ({ type: 'test-started'; test: string; attempt: string; devices: Record<number, DeviceInfo> } & Round)
  /** `outcome` is what the runner made of the attempt. A reader that gets a better one has lost a line. */
  | { type: 'test-finished'; attempt: string; test?: string; outcome?: string }
  | { type: 'race'; attempt: string; finding: string; replay: string }
  | { type: 'brittle-selector'; file: string; line: number; message: string }
  | { type: 'note'; message: string }
  /** A line from a driver or server, with `--verbose`. */
  | { type: 'tool-output'; tool: string; text: string }
  | { type: 'problem'; problem: Problem }
  /** `totals` says how many of each the run logged, so that a reader notices a lost one. */
  | { type: 'run-finished'; interrupted: boolean; totals?: Totals };

/** Milliseconds since 1970, with a fraction. */
export interface Timed {
  time: number;
}

export type LoggedUserEvent = UserEvent & Timed & { attempt: string; user: number };

/** One line of events.ndjson. */
export type LogEvent = (RunEvent & Timed) | LoggedUserEvent;

export function now(): number {
  return Math.round((performance.timeOrigin + performance.now()) * 100) / 100;
}

/** Where an attempt's pictures and other files go, from the run's folder, whose own name has the date. */
export function filesFolder(attempt: string): string {
  return `files/${attempt.replace(/^[\d-]+_[\d-]+_/, '')}`;
}

/** Something that the page did. */
export type PageEvent =
  | { kind: 'console'; level: string; text: string; endsTraffic?: boolean }
  | Traffic
  | { kind: 'navigation'; address: string }
  /** A request that failed, or one made by the page's scripts. `failure` is set when it failed. */
  | { kind: 'request'; method: string; address: string; code?: number; failure?: string };

export interface AccessibilityViolation {
  /** axe-core's rule. */
  id: string;
  impact: string;
  help: string;
  targets: string[];
}

/** A request, a response, or a message of a WebSocket or an event stream, as the page saw it. */
export interface Traffic {
  kind: 'traffic';
  direction: 'sent' | 'received';
  channel: 'HTTP' | 'WebSocket' | 'event stream';
  address: string;
  method?: string;
  code?: number;
  text?: string;
  /** The size of a binary message, of which `text` has the readable parts. */
  bytes?: number;
  /** `text` is not all of it. */
  isPartial?: boolean;
  /** The connection or request ended, with nothing received. */
  isClosed?: boolean;
}

/** The names of the `file` events for a user's screen after a failure. The outline's text also stays in the log. */
export const OUTLINE_FILE = 'outline.txt';
export const PAGE_FILE = 'page.html';
