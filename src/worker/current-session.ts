import { StepError } from '../common/errors/step-errors.js';
import type { Session } from './session.js';

/** The users that this process is running, by their number. They are all of one test. */
export const runningSessions = new Map<number, Session>();

/** For the project's code, which has a process to itself and so names no user. */
export function currentSession(user?: number): Session {
  const [first] = runningSessions.values();
  const session = runningSessions.get(user ?? NaN) ?? first;
  if (!session) throw new StepError('This works only in steps and hooks that are run by `kraken run`.');
  return session;
}
