import type { Browser } from 'webdriverio';
import type { Platform } from '../plan/plan.js';
import type { Settings } from '../project/settings.js';
import type { Signals } from '../signals/api.js';
import type { UserValues } from '../values/user-values.js';

/** The user that a built-in step acts as. */
export interface Actor {
  readonly driver: Browser;
  readonly signals: Signals;
  readonly values: UserValues;
  readonly settings: Settings;
  /** Waits this long, off the step's clock. */
  sleep(milliseconds: number): Promise<void>;
  /** Does work that has a time limit of its own, off the step's clock. */
  uncharged<T>(work: () => Promise<T>): Promise<T>;
  /** Gives the step its whole timeout again, for a step that is made of many actions. */
  restartClock(): void;
  /** Keeps a text with the step's result, with secrets masked. */
  saveFile(name: string, text: string): void;
}

/** A step that Kraken brings along. They are data, so that they can be listed without being run. */
export interface BuiltInStep {
  /** A Cucumber expression. */
  pattern: string;
  /** What it does, in a sentence. */
  about: string;
  /** It cannot change the screen, so no picture is taken after it. */
  unseen?: boolean;
  run: (actor: Actor, ...args: never[]) => Promise<unknown>;
}

/** The same step in other words. */
export function withSynonyms(step: BuiltInStep, ...patterns: string[]): BuiltInStep[] {
  return [step, ...patterns.map((pattern) => ({ ...step, pattern, about: 'The same.' }))];
}

export interface StepTopic {
  title: string;
  platforms: readonly Platform[];
  steps: BuiltInStep[];
}
