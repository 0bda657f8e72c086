// WebdriverIO gives an error the WebDriver error code as its name.
import { StepError } from '../../common/errors/step-errors.js';
import { isScreenChange } from '../retry.js';

export function hasCode(error: unknown, code: string): boolean {
  return (
    error instanceof Error && (`${error.name} ${error.message}`.includes(code) || hasCode(error.cause, code))
  );
}

export const isTabClosed = (error: unknown): boolean => hasCode(error, 'no such window');

export function tabClosedError(cause: unknown): StepError {
  return new StepError('This tab has closed itself.\nGo on in another, such as with: I switch to tab 1', {
    cause,
  });
}

/** The page can no longer be asked, which is what input does that leaves it, closes it or opens a dialog. */
export function isPageOutOfReach(error: unknown): boolean {
  return isScreenChange(error) || isTabClosed(error) || hasCode(error, 'unexpected alert');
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
