import { StepError } from '../../common/errors/step-errors.js';
import { plainText } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet, retry, withoutRetry } from '../retry.js';
import type { Match } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import { KEYS } from './keyboard.js';

/** How long a key gets to change the value. */
const PATIENCE = 500;
const MOST_KEYS = 5000;
const KEYS_BETWEEN_LOOKS = 50;

const numberOf = ({ attributes }: Match): number => parseFloat(attributes['aria-valuenow'] ?? '');

/** Brings a slider or spin button to a number, or to a value's text, with the arrow keys. */
export async function stepTo(
  screen: BrowserScreen,
  field: Match,
  target: Target,
  value: string,
): Promise<void> {
  const name = describeTarget(target);
  const wanted = value.trim() === '' ? NaN : Number(value);
  const { 'aria-valuemin': min = '-Infinity', 'aria-valuemax': max = 'Infinity' } = field.attributes;
  if (field.readOnly) throw new NotYet(`${name} is read-only`);
  if (wanted < Number(min) || wanted > Number(max))
    throw new NotYet(`${name} does not go to ${value}: it goes from ${min} to ${max}`);
  if (!(await screen.frames.call(field.frames, 'focus', field.handle)))
    throw new NotYet(`${name} does not take the focus`);

  let now = field;
  const isThere = (): boolean =>
    Math.abs(numberOf(now) - wanted) < 1e-9 || now.spellings.map(plainText).includes(plainText(value));
  /** False if the keys changed nothing. */
  const press = async (key: string, times: number): Promise<boolean> => {
    const before = now.spellings.join();
    screen.host.restartClock();
    await screen.keyboard.tap(Array<string>(times).fill(key));
    return retry(PATIENCE, async (isLast) => {
      now = await screen.frames.call(field.frames, 'matchWithHandle', field.handle);
      if (now.spellings.join() === before && !isLast) throw new NotYet('The value has not changed');
      return now.spellings.join() !== before;
    });
  };
  await withoutRetry(async () => {
    // A text can only be searched for: down to the start, and then up.
    for (const direction of Number.isNaN(wanted - numberOf(now))
      ? [-1, 1]
      : [wanted < numberOf(now) ? -1 : 1]) {
      const keys = direction > 0 ? [KEYS.up, KEYS.right] : [KEYS.down, KEYS.left];
      const seen = new Set<string>();
      for (
        let pressed = 0, times = 1;
        keys[0] && pressed < MOST_KEYS && !isThere() && !((wanted - numberOf(now)) * direction < 0);
        pressed += times
      ) {
        const from = numberOf(now);
        if (!(await press(keys[0], times))) keys.shift();
        else if (seen.size === seen.add(now.spellings.join()).size) break;
        const left = Math.floor((wanted - numberOf(now)) / ((numberOf(now) - from) / times));
        times = Number.isFinite(left) && left > 2 ? Math.min(left - 1, KEYS_BETWEEN_LOOKS) : 1;
      }
    }
  });
  if (!isThere())
    throw new StepError(
      `${name} does not stop at ${quote(value)}. The arrow keys brought it to ${quote(now.text)}.`,
    );
}
