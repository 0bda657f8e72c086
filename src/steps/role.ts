import type { BuiltInStep } from './step.js';

/** A step's part in the choreography, so that it can be simulated without being run. */
export interface ChoreographyRole {
  /** A `pause` always lasts its whole length. A `sleep` may be cut short by `--smart-waits`. */
  does: 'send' | 'wait' | 'checkpoint' | 'sleep' | 'pause';
  /** What each parameter of the pattern is. Without `users`, the step is about all other users. */
  args: ('users' | 'text' | 'regexp' | 'name' | 'seconds')[];
  /** The length of a step that has no parameter for it. */
  seconds?: number;
  /** The name of a checkpoint that has no parameter for it. */
  name?: string;
  /** Without `users`, it is about the users with a screen. */
  needsScreens?: boolean;
}

export interface StepWithRole extends BuiltInStep {
  role?: ChoreographyRole;
}
