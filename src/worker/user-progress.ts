import type { Pickle } from '@cucumber/messages';
import { hasActivitySince } from './activity.js';

export interface RunningStep {
  id: string;
  pickleStepId: string;
  /** Counts this user's steps, from 1. */
  number: number;
  text: string;
}

/** How far one user has got in its scenarios, and the state of the running step. */
export class UserProgress {
  scenariosStarted = 0;
  /** The line of the running step. */
  line: number | undefined;
  step: RunningStep | undefined;
  /** While the project's own code runs: the timers and sockets that were open before it began. */
  activityBeforeOwnCode: Map<string, number> | undefined;
  /** What the running step or hook failed with. Cucumber's messages keep only its text. */
  lastError: unknown;
  /** The last step's picture. A step that could change the screen awaits it; a send or a wait need not. */
  picture: Promise<void> | undefined;
  /** The number of the last scenario whose screen was saved for a failure. */
  evidenceScenario = 0;
  /** The code of the project's running step has an assertion in it. */
  stepAsserts = false;
  interrupted = false;
  /** A BeforeAll or AfterAll hook has failed. */
  hasRunHookFailed = false;
  /** An After hook is running. */
  isCleaningUp = false;

  constructor(private readonly scenarios: readonly Pickle[]) {}

  get scenario(): Pickle | undefined {
    return this.scenarios[this.scenariosStarted - 1];
  }

  get nextScenario(): Pickle | undefined {
    return this.scenarios[this.scenariosStarted];
  }

  async noteError<T>(work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch (error) {
      this.lastError = error;
      throw error;
    }
  }

  /**
   * A built-in wait does nothing else. The project's code may start a wait and go on working, so it
   * counts as waiting only while it has nothing else under way.
   */
  isOnlyWaiting(): boolean {
    return !this.activityBeforeOwnCode || !hasActivitySince(this.activityBeforeOwnCode);
  }
}
