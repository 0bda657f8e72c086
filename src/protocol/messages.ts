import type { GherkinDocument } from '@cucumber/messages';
import type { Problem } from '../common/errors/problem.js';
import type { Json } from '../common/text/json.js';
import type { AppInfo, DeviceInfo, DeviceRequest, DeviceSession } from './device.js';
import type { LiveAnswer, LiveRequest, RecordedStep, StopReason, Stops } from './live.js';
import type { Round, Timed, UserEvent } from './log-events.js';
import type { Mail } from './mail.js';
import type { NetworkState } from './network.js';
import type { PlannedUser } from './plan.js';
import type { PropertySources, Settings } from './settings.js';
import type { TestFolder, WaitInfo } from './signals.js';

/** All that a worker needs to run one user's part of one test. */
export interface Assignment {
  attempt: string;
  round: Round;
  user: PlannedUser;
  usersWithScreens: number[];
  document: GherkinDocument;
  device: DeviceInfo;
  app?: AppInfo;
  /** Which of the test's headed windows is this user's. */
  window?: { position: number; total: number };
  folder: TestFolder;
  runFolder: string;
  settings: Settings;
  properties: PropertySources;
  seed: number;
  /** Milliseconds by which every wait is lengthened, for the delays that Kraken itself puts in. */
  addedDelay: number;
  dryRun: boolean;
  /** The project has no code for this user, who may share a process with others. */
  isShared?: boolean;
  /** The ids of the steps whose sleeps and pauses `--smart-waits` must not shorten. */
  wholeSleeps?: string[];
  /** With `--smart-waits`: this user has built-in checks, whose results it must not change. */
  hasBuiltInChecks?: boolean;
  /** Absent unless the prompt may open during this test. */
  stops?: Stops;
  /** Only load the support code, and report its steps. */
  listsSteps?: boolean;
}

/** One of the project's step definitions. */
export interface DefinedStep {
  pattern: string;
  regexp: string;
  flags: string;
  file: string;
  line: number;
}

/** A wait, and the line of the feature at which it stands. */
export interface StalledWait extends WaitInfo {
  line: number | undefined;
}

/** What a worker can ask of the runner. */
export type WorkerRequest =
  | { type: 'open-device'; request: DeviceRequest }
  | { type: 'close-device'; discard: boolean }
  | { type: 'diagnose-device' }
  | { type: 'set-network'; state: NetworkState; cuts: boolean }
  /** Gives a value to these users, and asks for theirs. */
  | { type: 'exchange'; users: number[]; value: Json }
  | { type: 'read-mail' }
  /** Answered when the prompt has closed. */
  | { type: 'pause'; reason: StopReason }
  | { type: 'arrive'; barrier: 'start' | 'finish' }
  /** For how long none of these users, by default all others, has taken a step. */
  | { type: 'idle-time'; users: number[] | undefined }
  | { type: 'explain-wait'; stall: StalledWait };

export interface Answers {
  'open-device': DeviceSession;
  'close-device': undefined;
  'diagnose-device': string | undefined;
  'set-network': undefined;
  exchange: { values: Json[] } | { absent: number[] };
  'read-mail': Mail[];
  pause: undefined;
  arrive: { setUpFailed: boolean; hasFailed: boolean };
  'idle-time': number;
  'explain-wait': { lines: string[]; blocked: boolean };
}

export type Answer = Answers[WorkerRequest['type']];

/** From the runner to one user in a worker. */
export type RunnerMessage =
  | { type: 'run'; assignment: Assignment }
  | { type: 'answer'; id: number; answer?: Answer; refusal?: { message: string; interrupted: boolean } }
  /** Read the inbox once more, and say when that is done. */
  | { type: 'probe'; round: number }
  | { type: 'give-up'; wait: number }
  | { type: 'device-lost'; reason: string }
  | { type: 'suspend' | 'resume' }
  | { type: 'live'; id: number; request: LiveRequest }
  | { type: 'interrupt' };

/** From one user in a worker to the runner. */
export type WorkerMessage =
  | { type: 'event'; event: UserEvent & Timed }
  | { type: 'request'; id: number; request: WorkerRequest }
  | { type: 'stall'; stall: StalledWait | undefined }
  | { type: 'probed'; round: number }
  /** If nothing more comes for `longestSilence` milliseconds, the worker is stuck. */
  | { type: 'alive'; longestSilence: number }
  | { type: 'steps'; steps: DefinedStep[] }
  | { type: 'live-answer'; id: number; answer?: LiveAnswer; refusal?: string }
  /** This user is about to stop at a failure, once its picture and outline have been taken. */
  | { type: 'failing' }
  | { type: 'recorded'; step: RecordedStep }
  | { type: 'problems'; problems: Problem[] }
  | { type: 'done'; reusable: boolean };

/** What passes to a worker's process. `warm-up` has it load now what a user with a device will need. */
export type ToWorker = [user: number, message: RunnerMessage] | 'warm-up';

/** What passes from a worker's process. It says `loaded` once, when it has started. */
export type FromWorker = [user: number, message: WorkerMessage][] | 'loaded';
