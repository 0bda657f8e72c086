import { StepError } from '../errors/step-errors.js';
import { byLikeness } from '../text/nearest.js';
import { quote } from '../text/phrases.js';
import { oneLine } from './matchers.js';
import { NotYet, retry } from './retry.js';

const LINES_SHOWN = 3;
const LONGEST_LINE_SHOWN = 200;

function wantedText(text: string): string {
  const wanted = oneLine(text);
  if (wanted === '') throw new StepError('The text to look for is empty, so this step would check nothing.');
  return wanted;
}

/** Waits until the screen's text has `text` in it. Case matters; runs of white space count as one space. */
export async function expectText(read: () => Promise<string>, text: string, timeout: number): Promise<void> {
  const wanted = wantedText(text);
  await retry(timeout, async () => {
    const screen = await read();
    if (oneLine(screen).includes(wanted)) return;
    const lines = screen
      .split('\n')
      .map(oneLine)
      .filter((line) => line !== '' && line.length <= LONGEST_LINE_SHOWN);
    const closest = byLikeness(wanted, lines)
      .slice(0, LINES_SHOWN)
      .map((line) => quote(line.text));
    const seen = closest.length > 0 ? `The nearest texts there: ${closest.join(', ')}` : undefined;
    throw new NotYet(
      `${quote(text)} is not on the screen`,
      screen.trim() === '' ? 'The screen shows no text.' : seen,
    );
  });
}

export async function expectNoText(
  read: () => Promise<string>,
  text: string,
  timeout: number,
): Promise<void> {
  const unwanted = wantedText(text);
  await retry(timeout, async () => {
    if (oneLine(await read()).includes(unwanted)) throw new NotYet(`${quote(text)} is still on the screen`);
  });
}
