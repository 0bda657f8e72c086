import type { GherkinDocument, Pickle } from '@cucumber/messages';
import type { BrowserName } from './config.js';

export const PLATFORMS = ['web', 'mobile', 'api'] as const;
export type Platform = (typeof PLATFORMS)[number];

/** Keeps a scenario's sleeps at their full length under `--smart-waits`. */
export const EXACT_WAITS_TAG = '@exact-waits';

export interface SourceLine {
  file: string;
  line: number;
}

/** How a step came out of a `Definition:` block. Its place is the step's own, inside the definition. */
export interface StepOrigin extends SourceLine {
  keyword: string;
  /** The calling steps, outermost first: each one's text, with its values filled in and no keyword. */
  calls: (SourceLine & { text: string })[];
}

export interface PlannedFeature {
  uri: string;
  /** As the user wrote it. */
  source: string;
  /** Without `Definition:` blocks. Rows from another file stand at the line of their `Examples:`. */
  document: GherkinDocument;
}

export interface PlannedUser {
  id: number;
  platform: Platform;
  /** No tag named the platform, so the user is on a phone, as in kraken-node. */
  platformIsAssumed: boolean;
  /** From a `@browser:` tag, or from the run's list of browsers. It beats the settings. */
  browser?: BrowserName;
  /** The line of the user's first scenario. */
  line: number;
  /** The user's scenarios, in the order in which they run. */
  pickles: Pickle[];
  /** By the id of a pickle's step, for the steps that came from definitions. */
  origins?: Record<string, StepOrigin>;
}

/** The users that run together: a feature, or one of its rules. */
export interface PlannedTest {
  /** The test's path, and then its `browser` in brackets, if it has one. */
  id: string;
  /** Which of the run's several browsers this copy of the test is for. */
  browser?: BrowserName;
  name: string;
  uri: string;
  line: number;
  /** Every tag of every user. */
  tags: string[];
  users: PlannedUser[];
  /** Tagged `@skip` or `@pending`: it is reported, and not run. */
  skip?: boolean;
  /** Other files that went into the plan of this test. */
  dependencies?: string[];
}

/** The path that selects this test alone: `file`, or `file:line` where the file holds several. */
export function pathOfTest({ id, browser }: PlannedTest): string {
  return browser ? id.slice(0, -` [${browser}]`.length) : id;
}

export interface Shard {
  /** From 1. */
  index: number;
  total: number;
  /** A digest of the tests of all the shards together. */
  suite: string;
}

export interface Plan {
  shard?: Shard;
  features: Map<string, PlannedFeature>;
  tests: PlannedTest[];
  /** One-line remarks on what was left out, or may have been misread. */
  notes: string[];
}

/** With so many users, the console and the report show those who did the same as one. */
export function isCrowd(users: readonly unknown[]): boolean {
  return users.length > 8;
}
