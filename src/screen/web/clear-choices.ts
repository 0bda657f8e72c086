// A combobox that takes text may hold choices beside that text: as chips, or only as marks in its list.
import { quote } from '../../common/text/phrases.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet, retry, withoutRetry } from '../retry.js';
import type { Match } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import { ChoiceControl, PATIENCE } from './choice-control.js';
import { ChoiceRemover } from './choice-remover.js';
import { unlessOutOfReach } from './driver-errors.js';
import { KEYS } from './keyboard.js';

const MOST_REDRAWS = 100;

/** Undefined once the page has taken the field away. */
async function heldBy({ screen, field }: ChoiceControl): Promise<string | undefined> {
  const match = screen.frames.call(field.frames, 'matchWithHandle', field.handle);
  return (await unlessOutOfReach(match, undefined))?.text;
}

/** In many, Backspace takes the last choice away. In some, a first Backspace only marks it. */
async function pressBackspace(control: ChoiceControl): Promise<void> {
  const { screen, field, target } = control;
  const pressedAt = [field.text];
  for (;;) {
    const text = await heldBy(control);
    if (!text || pressedAt.filter((each) => each === text).length > 1) return;
    pressedAt.push(text);
    await retry(screen.host.waitTimeout, () =>
      unlessOutOfReach(screen.keyboard.typeInto(field, target, '', true), undefined),
    );
  }
}

/** Leaves the list open or closed, as it was. */
async function removeByClicks(control: ChoiceControl): Promise<void> {
  const remover = new ChoiceRemover(control);
  const wasOpen = (await control.look()).isExpanded;
  if (await heldBy(control)) await remover.removeChipsExcept([]);
  if ('aria-expanded' in control.field.attributes) {
    await control.reopen();
    const list = await control.lookUntil('', PATIENCE, ({ choices }) => choices.length > 0);
    if (list.takesSeveral && list.choices.length > 0) await remover.dropOthers(true);
  }
  if (!wasOpen && (await control.look()).isExpanded) await control.screen.keyboard.tap([KEYS.escape]);
}

/** False if the page has taken the field away meanwhile. */
async function clearOnce(control: ChoiceControl): Promise<boolean> {
  await pressBackspace(control);
  await removeByClicks(control).catch(async (error: unknown) => {
    if ((await heldBy(control)) !== undefined) throw error;
  });
  return retry(control.screen.host.waitTimeout, async () => {
    const text = await heldBy(control);
    if (!text) return text === '';
    throw new NotYet(
      `${control.name} still holds ${quote(text)}`,
      'Use the control that the page has for clearing it.',
    );
  });
}

/** Call it once the field's text is gone. A page may draw a new field for each choice that goes. */
export function clearChoices(screen: BrowserScreen, first: Match, target: Target): Promise<void> {
  return withoutRetry(async () => {
    for (let [field, redraws] = [first, 0]; redraws < MOST_REDRAWS; redraws++) {
      if (await clearOnce(new ChoiceControl(screen, field, target))) return;
      const found = await unlessOutOfReach(
        screen.find({ ...target, purpose: 'field', reads: true }),
        undefined,
      );
      const next = found?.matches.find(({ usable, text }) => usable && text !== '');
      if (!next) return;
      field = next;
    }
    throw new NotYet(`${describeTarget(target)} keeps getting its choices back`);
  });
}
