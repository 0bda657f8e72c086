// What passes between the prompt and the users' workers.
import type { PickleStep, TestStepResult } from '@cucumber/messages';
import type { ErrorCode } from '../common/errors/step-errors.js';

export const PAUSE_STEP = 'I pause';

/** Where a user stops for the prompt, besides `I pause`. */
export interface Stops {
  atFailure: boolean;
  /** The ids of pickle steps. */
  before: string[];
  /** After the last step, and before the After hooks. */
  atEnd: boolean;
}

export type StopReason = 'pause' | 'failure' | 'line' | 'end';

export type LiveRequest =
  | { type: 'step'; step: PickleStep }
  /** Fails the step that the prompt is waiting for. */
  | { type: 'cancel' }
  | { type: 'outline' }
  | { type: 'shown-text' }
  | { type: 'picture'; path: string }
  | { type: 'wordings' }
  | { type: 'record' }
  /** Sends what the recorder has not sent yet, such as a text that is still being typed. */
  | { type: 'flush' };

export interface LiveAnswers {
  /** `passwords` are the values of the screen's password fields after the step. */
  step: { result: TestStepResult; code: ErrorCode; hint?: string; passwords: string[] };
  cancel: undefined;
  /** `targets` are the names in it, as they are written in a step. */
  outline: { text: string; targets: string[] };
  'shown-text': string;
  picture: undefined;
  /** The Cucumber expressions of all the user's steps. */
  wordings: string[];
  /** False for a device that cannot be recorded. */
  record: boolean;
  flush: undefined;
}

export type LiveAnswer = LiveAnswers[LiveRequest['type']];

/** What a person did in a browser, as a step. */
export interface RecordedStep {
  id: string;
  text: string;
  /** The ids of the steps that this one stands for, as a double click does for two clicks. */
  replaces: string[];
  /** When the person began it. */
  since: number;
  /** What was typed, if the field hides it. */
  password?: string;
  /** The file that was uploaded. */
  upload?: { name: string; path: string };
}
