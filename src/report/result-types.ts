import type {
  Attachment,
  Envelope,
  Pickle,
  PickleStep,
  Suggestion,
  TestCase,
  TestStepResult,
} from '@cucumber/messages';
import type { Problem } from '../common/errors/problem.js';
import type { DeviceInfo } from '../protocol/device.js';
import type { Comparison, LogEvent, Note, PageEvent, Round, Timed, Traffic } from '../protocol/log-events.js';
import type { NetworkState } from '../protocol/network.js';
import type { PlannedFeature, PlannedTest, PlannedUser, SourceLine } from '../protocol/plan.js';

export type EventOf<T extends LogEvent['type']> = Extract<LogEvent, { type: T }>;

export type StepStatus =
  'passed' | 'failed' | 'skipped' | 'pending' | 'undefined' | 'ambiguous' | 'interrupted';
export type UserStatus = 'passed' | 'failed' | 'blocked' | 'skipped' | 'interrupted';
export type TestStatus = 'passed' | 'flaky' | 'failed' | 'skipped' | 'interrupted' | 'not run';

/** What a user's page did, or what a step used, in a form that owners are worked out from. */
export type TimedTraffic = Traffic & Timed;
export type TimedNetworkState = { state: NetworkState; isDropped?: boolean } & Timed;

export type Trace =
  Exclude<PageEvent, Traffic> | TimedTraffic | { kind: 'selector' | 'page-object'; text: string };

export interface Ownership {
  team: string;
  /** The most recent first. */
  evidence: string[];
}

export interface SignalResult {
  kind: 'signal' | 'checkpoint';
  from: number | null;
  to: number;
  text: string;
  payload?: string;
  /** Absent for one from outside the test. */
  sent?: number;
  /** Absent if it was never read. */
  received?: number;
}

export interface Failure extends SourceLine {
  owner?: Ownership;
  /** `blocked` follows from another user's failure; `environment` and `setup` say nothing about the app. */
  kind: 'failed' | 'blocked' | 'environment' | 'setup' | 'undefined' | 'ambiguous' | 'pending';
  time: number;
  /** When its step began. */
  since?: number;
  /** What the user waited for did not come, which may be another user's fault. */
  isWait?: boolean;
  /** The step as written, or the hook's name. */
  step?: string;
  message: string;
  /** Where in the project's own code it was thrown. */
  source?: SourceLine;
  /** Paths from the run's folder. */
  files: string[];
  comparison?: Comparison;
}

export interface StepResult {
  /** Absent for a hook. */
  pickleStep?: PickleStep;
  keyword: string;
  text: string;
  line: number;
  /** Absent for Kraken's own steps and hooks. */
  definition?: SourceLine;
  /** Absent until the step has ended. */
  status?: StepStatus;
  /** As Cucumber gave them. */
  outcome?: TestStepResult;
  suggestion?: Suggestion;
  start?: number;
  end?: number;
  failure?: Failure;
  /** The `Definition:` calls that it came from, outermost first. */
  under?: string[];
  /** Its place in the innermost of those. */
  origin?: SourceLine;
  pictures: { time: number; path: string }[];
  traces: Trace[];
  notes: Note[];
  comparison?: Comparison;
  /** Further files that Kraken saved during the step. */
  files: string[];
  values: { written: string; value: string }[];
  waits: EventOf<'waited'>[];
  attachments: Attachment[];
}

export interface ScenarioResult {
  pickle: Pickle;
  testCase: TestCase;
  line: number;
  steps: StepResult[];
  finished: boolean;
}

export interface UserResult {
  /** In a failed test: the screen at this user's failure, or else at the end. `page` is the path of its HTML. */
  lastScreen?: { outline: string; page?: string };
  plan: PlannedUser;
  device: DeviceInfo | undefined;
  browser?: EventOf<'browser'>;
  scenarios: ScenarioResult[];
  /** The step that is running, or else the last that ran. */
  current?: StepResult;
  failures: Failure[];
  /** The messages for the hooks and step definitions that it used. */
  definitions: Envelope[];
  /** The log has lost a line that this user's verdict may depend on. */
  isIncomplete?: boolean;
  /** Each change of the user's network. */
  network: TimedNetworkState[];
  output: string[];
  warnings: string[];
  accessibility: EventOf<'accessibility'>[];
  end?: number;
}

/** One attempt at a test. */
export interface Attempt {
  id: string;
  test: TestResult;
  round: Round;
  /** The run that it was part of, which in a merged log is one of several. */
  header: EventOf<'run-started'>;
  /** By the message's id. */
  signals: Map<string, SignalResult>;
  race?: { finding: string; replay: string };
  start: number;
  end?: number;
  users: UserResult[];
}

export interface TestResult {
  plan: PlannedTest;
  feature: PlannedFeature;
  attempts: Attempt[];
}

export interface RunResult {
  header: EventOf<'run-started'>;
  tests: TestResult[];
  problems: Problem[];
  brittleSelectors: (SourceLine & { message: string })[];
  /** The time of the last event. */
  end: number;
  /** `running` at the end of a log means that the runner was killed. */
  state: 'running' | 'finished' | 'interrupted';
}
