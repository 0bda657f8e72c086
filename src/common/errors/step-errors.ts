import { OwnError } from './own-error.js';

/** What the event log says of an error. `other` is any error that is not Kraken's, whatever its class is called. */
export type ErrorCode = 'step' | 'wait' | 'blocked' | 'environment' | 'interrupted' | 'setup' | 'other';

/** A step of Kraken's own failed. The message says everything, so no stack is shown. */
export class StepError extends OwnError {}

/** What a user waited for did not come. */
export class WaitError extends StepError {}

/** A wait failed only because another user had failed. */
export class BlockedError extends StepError {}

/** The browser, phone or process broke, which says nothing about the app under test. */
export class EnvironmentError extends StepError {}

/** The run was stopped during this step. */
export class InterruptedError extends StepError {}

export function errorCodeOf(error: unknown): ErrorCode {
  if (error instanceof WaitError) return 'wait';
  if (error instanceof BlockedError) return 'blocked';
  if (error instanceof EnvironmentError) return 'environment';
  if (error instanceof InterruptedError) return 'interrupted';
  return error instanceof StepError ? 'step' : 'other';
}
