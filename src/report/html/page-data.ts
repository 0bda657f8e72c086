import type { Problem } from '../../common/errors/problem.js';
import type { Note } from '../../protocol/log-events.js';
import type { SourceLine } from '../../protocol/plan.js';
import type { TextJourney } from '../follow-text.js';
import type { Health } from '../health.js';
import type {
  Failure,
  SignalResult,
  StepStatus,
  TestStatus,
  TimedNetworkState,
  Trace,
  UserResult,
  UserStatus,
} from '../result-types.js';

// What the report's page is given. Times are milliseconds from the start of their attempt.

export interface PageStep {
  text: string;
  line: number;
  status: StepStatus;
  start: number;
  end: number;
  isHook?: boolean;
  /** The definitions that it was called through, outermost first. */
  under?: string[];
  definition?: SourceLine;
  failure?: Failure;
  waits: { start: number; end: number; reason: string; what: string }[];
  values: { written: string; value: string }[];
  argument?: { text?: string; rows?: string[][] };
  traces: Trace[];
  journey?: TextJourney;
  notes: Note[];
  attachments: { name: string; path?: string; text?: string; isImage?: boolean }[];
}

export interface PageUser {
  id: number;
  platform: string;
  /** Such as "Pixel 8, Android 14". */
  device?: string;
  status: UserStatus;
  scenarios: { name: string; steps: PageStep[] }[];
  pictures: { time: number; path: string }[];
  network: TimedNetworkState[];
  failures: Failure[];
  output: string[];
  lastScreen?: UserResult['lastScreen'];
}

export interface PageAttempt {
  label: string;
  status: TestStatus;
  duration: number;
  users: PageUser[];
  signals: SignalResult[];
  /** What `--jitter` found out about it. */
  race?: string;
}

export interface PageTest {
  id: string;
  name: string;
  file: string;
  tags: string[];
  status: TestStatus;
  platforms: string[];
  attempts: PageAttempt[];
  /** The attempt to show first. */
  shown: number;
}

export interface PageData {
  startedAt: string;
  duration: number;
  seed: number;
  state: 'running' | 'finished' | 'interrupted';
  rerun?: string;
  problems: Problem[];
  health?: Health;
  tests: PageTest[];
  /** The features' text, by file. */
  sources: Record<string, string>;
}
