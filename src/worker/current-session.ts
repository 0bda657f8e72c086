import { StepError } from '../common/errors/step-errors.js';
import type { Session } from './session.js';

// A worker runs one user at a time. Objects that the project's code constructs find that user here.
let current: Session | undefined;

export function setCurrentSession(session: Session | undefined): void {
  current = session;
}

export function currentSession(): Session {
  if (!current) throw new StepError('This works only in steps and hooks that are run by `kraken run`.');
  return current;
}
