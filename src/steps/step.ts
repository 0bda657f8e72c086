import type { Browser } from 'webdriverio';
import type { Bitmap } from '../common/pictures/bitmap.js';
import type { Json } from '../common/text/json.js';
import type { AccessibilityViolation, Comparison } from '../protocol/log-events.js';
import type { Mail } from '../protocol/mail.js';
import type { Platform } from '../protocol/plan.js';
import type { Settings } from '../protocol/settings.js';
import type { Timing } from '../screen/check.js';
import type { BrowserControls } from '../screen/driver/browser-controls.js';
import type { Credentials } from '../screen/driver/credentials.js';
import type { Screen } from '../screen/screen.js';
import type { Signals } from '../signals/api.js';
import type { UserValues } from '../values/user-values.js';
import type { HttpClient } from './api/client.js';
import type { Network } from './network-api.js';

export interface PageObject {
  name: string;
  url: string | undefined;
  elements: Map<string, string>;
  /** What the file gave: an instance of its class, or its data. */
  instance: unknown;
}

/** A project's own matcher. `actual` has its white space squashed. */
export type Matcher = (actual: string, expected: string) => boolean;

export interface DownloadCheck {
  /** What was asked of the file. */
  question: string;
  /** When the file had been written. */
  written: number;
  actions: number;
}

/** What steps remember for a user, for the length of the test. */
export interface Memory {
  http?: HttpClient;
  /** Those that the user has taken, the current one last. */
  mails?: Mail[];
  /** Window handles, in the order of opening. */
  tabs?: string[];
  /** For the browser's HTTP challenges. */
  credentials?: Credentials;
  /** How many steps have acted on an element. */
  actions?: number;
  /** By the element's name: its picture, and the names of what was masked in it. */
  looks?: Map<string, { bitmap: Bitmap; masks: string[] }>;
  /** By the path of a download, the checks that have passed on it. */
  downloadChecks?: Map<string, DownloadCheck[]>;
}

/** The user that a built-in step acts as. */
export interface Actor {
  readonly user: number;
  readonly driver: Browser;
  readonly screen: Screen;
  /** The step's `within` and `for`. */
  readonly timing: Timing;
  /** For a browser that Kraken started. */
  readonly browser: BrowserControls | undefined;
  readonly network: Network;
  readonly isOffline: boolean;
  readonly usersWithScreens: number[];
  readonly signals: Signals;
  readonly values: UserValues;
  readonly settings: Settings;
  readonly world: object;
  readonly notes: { code(label: string, source: string): void };
  readonly matchers: Map<string, Matcher>;
  readonly memory: Memory;
  /** The current page object. */
  readonly page: PageObject | undefined;
  /** The folder that the browser's downloads go to, where Kraken can choose it. */
  readonly downloads: string | undefined;
  /** The project's .kraken folder. */
  readonly stateFolder: string;
  /** The folder in .kraken that the run's tests share. */
  readonly runStateFolder: string;
  warn(message: string): void;
  loadPage(name: string): Promise<PageObject>;
  enterPage(page: PageObject): void;
  /** Fills in values, as for a {kraken-string}, and logs them. */
  resolve(text: string): Promise<Json>;
  /** The mails that have come since the test began. */
  mail(): Promise<Mail[]>;
  /** Gives a value to these users, who are in the same step, and gets one from each, in their order. */
  exchange<T extends object>(users: number[], value: T): Promise<T[]>;
  pause(): Promise<unknown>;
  /** Does a wait off the step's clock, and shows it as one in the report. */
  waiting<T>(what: string, work: () => Promise<T>): Promise<T>;
  /** For a wait of `signals.timeout` that has run out: the milliseconds by which it goes on, since other users are at work. */
  moreTime(): Promise<number>;
  reportAccessibility: (address: string, violations: AccessibilityViolation[]) => void;
  /** Waits this long, off the step's clock. */
  sleep(milliseconds: number): Promise<void>;
  /** Does work that has a time limit of its own, off the step's clock. */
  untimed: <T>(work: () => Promise<T>) => Promise<T>;
  /** Gives the step its whole timeout again, for a step that is made of many actions. */
  restartClock(): void;
  /** Shows two pictures and their difference with the step's result. */
  saveComparison(comparison: Comparison<Bitmap>): Promise<void>;
  /** Keeps a text with the step's result, with secrets masked. */
  saveFile(name: string, text: string): void;
}

/** A step that Kraken brings along. They are data, so that they can be listed without being run. */
export interface BuiltInStep {
  /** A Cucumber expression. See clauses.ts for `{element}`, `{spot}` and `{text}`. */
  pattern: string;
  /** The pattern with its clauses, if it takes any. */
  expression?: string;
  /** It takes `within N seconds` and `for N seconds`. */
  isCheck?: boolean;
  /** A check of something that can change while the page does not, such as a cookie or a download. */
  looksBeyondPage?: boolean;
  /** What it does, in a sentence. */
  about: string;
  /** A use of it, without a keyword. A table or doc string follows on further lines. */
  example: string;
  /** For a synonym: the main wording's pattern. */
  sameAs?: string;
  /** It takes a table, as rows of cells, or a doc string, after its other arguments. */
  argument?: 'table' | 'text';
  /** Its table may be left out, and so may the colon before it. */
  isTableOptional?: boolean;
  /** It cannot change the screen, so no picture is taken after it. */
  keepsScreen?: boolean;
  /** It starts while the last step's picture is being taken, and itself waits for that before it changes the screen. */
  awaitsPicture?: boolean;
  run: (actor: Actor, ...args: never[]) => Promise<unknown>;
}

/** The same step in other words. */
export function withSynonyms(step: BuiltInStep, ...patterns: string[]): BuiltInStep[] {
  return [step, ...patterns.map((pattern) => ({ ...step, pattern, sameAs: step.pattern }))];
}

export interface StepTopic {
  title: string;
  platforms: readonly Platform[];
  steps: BuiltInStep[];
}
