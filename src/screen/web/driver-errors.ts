import { hasFault } from '../../common/errors/driver-faults.js';
import { StepError } from '../../common/errors/step-errors.js';
import { quote } from '../../common/text/phrases.js';
import { isScreenChange } from '../retry.js';

export function tabClosedError(cause: unknown): StepError {
  return new StepError('This tab has closed itself.\nGo on in another, such as with: I switch to tab 1', {
    cause,
  });
}

/** The page can no longer be asked, which is what input does that leaves it, closes it or opens a dialog. */
export function isPageOutOfReach(error: unknown): boolean {
  return isScreenChange(error) || hasFault(error, 'tab-closed', 'dialog-open');
}

/** Gives `otherwise` if the page can no longer be asked. */
export async function unlessOutOfReach<T>(question: Promise<T>, otherwise: T): Promise<T> {
  try {
    return await question;
  } catch (error) {
    if (isPageOutOfReach(error)) return otherwise;
    throw error;
  }
}

/** The driver's own message does not say what to do. The stack stays, since it has the line of the project's code. */
export function dialogOpenError(cause: Error): StepError {
  const text = /\{Alert text : (.*?)\}\n/s.exec(cause.message)?.[1];
  const error = new StepError(
    `A dialog is open${text === undefined ? '' : `, which says ${quote(text)}`}.\nAnswer it first, with "I accept the dialog" or "I dismiss the dialog".`,
    { cause },
  );
  return Object.assign(error, { stack: cause.stack });
}
