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
  /** False if the keys changed nothing. `distance` is how far they should move the value. */
  const press = async (key: string, times: number, distance: number): Promise<boolean> => {
    const [before, from] = [now.spellings.join(), numberOf(now)];
    screen.host.restartClock();
    await screen.keyboard.tap(Array<string>(times).fill(key));
    return retry(PATIENCE, async (isLast) => {
      now = await screen.frames.call(field.frames, 'matchWithHandle', field.handle);
      const isBehind = now.spellings.join() === before || Math.abs(numberOf(now) - from) < distance * 0.99;
      if (isBehind && !isLast) throw new NotYet('The value has not changed');
      return now.spellings.join() !== before;
    });
  };
  await withoutRetry(async () => {
    // A text can only be searched for: down to the start, and then up. A number may be overshot.
    for (const direction of wanted > numberOf(now) ? [1, -1] : [-1, 1]) {
      const keys = direction > 0 ? [KEYS.up, KEYS.right] : [KEYS.down, KEYS.left];
      const seen = new Set<string>();
      for (
        let pressed = 0, times = 1, step = 0;
        keys[0] && pressed < MOST_KEYS && !isThere() && !((wanted - numberOf(now)) * direction < 0);
        pressed += times
      ) {
        const from = numberOf(now);
        if (!(await press(keys[0], times, times > 1 ? times * step : 0))) keys.shift();
        else if (seen.size === seen.add(now.spellings.join()).size) break;
        // The value may lag behind the keys, which makes their steps seem smaller.
        step = Math.max(step, Math.abs(numberOf(now) - from) / times);
        const left = Math.floor(Math.abs(wanted - numberOf(now)) / step);
        times = Number.isFinite(left) && left > 2 ? Math.min(left - 1, KEYS_BETWEEN_LOOKS) : 1;
      }
    }
  });
  if (!isThere())
    throw new StepError(
      `${name} does not stop at ${quote(value)}. The arrow keys brought it to ${quote(now.text)}.`,
    );
}
