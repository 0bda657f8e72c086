// Native dates, times, colours and sliders.
import { StepError } from '../../common/errors/step-errors.js';
import { plainText } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet } from '../retry.js';
import type { Match } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import { unlessOutOfReach } from './driver-errors.js';
import { KEYS } from './keyboard.js';
import { stepTo } from './steppers.js';

/** A slider that goes higher than this is not searched for a number that it does not take. */
const MOST_NAMED_STOPS = 50;

/** Many sliders tell their app only when a key or the button is let go. So a key makes the last step. */
async function slideTo({ frames, keyboard }: BrowserScreen, field: Match, value: string): Promise<boolean> {
  const direction = await frames.call(field.frames, 'slideNextTo', field.handle, value);
  if (!direction) return false;
  await keyboard.tap([KEYS[direction]]);
  return Number(await frames.call(field.frames, 'settledValueOf', field.handle)) === Number(value);
}

async function pickValue(
  screen: BrowserScreen,
  field: Match,
  value: string,
): Promise<{ isValid: boolean; value: string }> {
  return field.attributes.type === 'range' && (await slideTo(screen, field, value))
    ? { isValid: true, value }
    : screen.frames.call(field.frames, 'pickValue', field.handle, value);
}

export async function pick(
  screen: BrowserScreen,
  field: Match,
  target: Target,
  value: string,
): Promise<void> {
  const name = describeTarget(target);
  const { type, min = '0', max = '100', step = '1', 'aria-valuetext': valueText } = field.attributes;
  if (field.readOnly) throw new NotYet(`${name} is read-only`);
  await screen.pointer.approach(field, target);
  const taken = await unlessOutOfReach(pickValue(screen, field, value), { isValid: true, value });
  if (type === 'range' && valueText !== undefined) {
    // Its own number may only count its stops.
    const now = await unlessOutOfReach(
      screen.frames.call(field.frames, 'matchWithHandle', field.handle),
      undefined,
    );
    const isShown = (text: string): boolean => text === plainText(value) || Number(text) === Number(value);
    const isOwnNumber = !taken.isValid && !Number.isNaN(Number(value)) && Number(max) > MOST_NAMED_STOPS;
    if (now && !isOwnNumber && (!taken.isValid || taken.value === value))
      return taken.isValid && now.spellings.some(isShown) ? undefined : stepTo(screen, now, target, value);
  }
  if (!taken.isValid) {
    const fix =
      type === 'range'
        ? `It goes from ${min} to ${max}, in steps of ${step}.`
        : 'Write it as HTML does, such as 2026-12-31, 23:59 or #ff0000.';
    throw new StepError(`${name} does not take ${quote(value)}. ${fix}`);
  }
  if (taken.value !== value)
    throw new StepError(`${name} did not take ${quote(value)}: the page made it ${quote(taken.value)}.`);
}
