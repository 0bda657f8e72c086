import type { Assignment } from '../protocol/messages.js';
import type { Memory } from '../steps/step.js';
import type { Channel } from './channel.js';
import type { StepClock } from './step-clock.js';
import type { Leftovers } from './support/leftovers.js';
import type { UserProgress } from './user-progress.js';

/** What every part of a session shares. The parts depend on this, and not on the session that holds them. */
export interface UserContext {
  readonly assignment: Assignment;
  readonly channel: Channel;
  readonly clock: StepClock;
  readonly progress: UserProgress;
  readonly leftovers: Leftovers;
  readonly memory: Memory;
  /** Hides secrets in what does not pass through the event log: file names and the spotlight's label. */
  readonly mask: (text: string) => string;
}
