// Empties a combobox or a date picker. A combobox that takes text may hold choices beside that text: as chips, or only as marks in its list.
import { quote } from '../../common/text/phrases.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet, retry, withoutRetry } from '../retry.js';
import type { Match } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import { ChoiceControl, PATIENCE } from './choice-control.js';
import { ChoiceRemover } from './choice-remover.js';
import { unlessOutOfReach } from './driver-errors.js';
import { clearParts } from './field-parts.js';
import { KEYS } from './keyboard.js';
import { chooseOption } from './options.js';

const MOST_REDRAWS = 100;

/** In many, Backspace takes the last choice away. In some, a first Backspace only marks it. */
async function pressBackspace(control: ChoiceControl): Promise<void> {
  const { screen, field, target } = control;
  const pressedAt = [field.text];
  for (;;) {
    const text = await control.heldText();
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
  if (await control.heldText()) await remover.removeChipsExcept([]);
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
    if ((await control.heldText()) !== undefined) throw error;
  });
  return retry(control.screen.host.waitTimeout, async () => {
    const text = await control.heldText();
    if (!text) return text === '';
    throw new NotYet(
      `${control.name} still holds ${quote(text)}`,
      'Use the control that the page has for clearing it.',
    );
  });
}

async function redrawnWithChoices(screen: BrowserScreen, target: Target): Promise<Match | undefined> {
  const found = await unlessOutOfReach(screen.find({ ...target, purpose: 'field', reads: true }), undefined);
  return found?.matches.find(({ usable, text }) => usable && text !== '');
}

/** A page may draw a new field for each choice that goes. */
function clearChoices(screen: BrowserScreen, first: Match, target: Target): Promise<void> {
  return withoutRetry(async () => {
    for (let [field, redraws] = [first, 0]; redraws < MOST_REDRAWS; redraws++) {
      if (await clearOnce(new ChoiceControl(screen, field, target))) return;
      const next = await redrawnWithChoices(screen, target);
      if (!next) return;
      field = next;
    }
    throw new NotYet(`${describeTarget(target)} keeps getting its choices back`);
  });
}

/** Many keep their choice when only their text goes. False if the field has no such button. */
async function clickClearButton(control: ChoiceControl): Promise<boolean> {
  const { screen, field, target, name } = control;
  if (field.text === '') return false;
  await screen.pointer.perform(field, target, 'hover');
  const button = await screen.frames.call(field.frames, 'clearButtonOf', field.handle);
  if (!button) return false;
  const before = await control.heldText();
  await control.click(button, `Clear ${target.locator.value}`);
  await retry(screen.host.waitTimeout, async () => {
    if (before && (await control.heldText()) === before)
      throw new NotYet(`${name} still holds ${quote(field.text)} after a click on its button for clearing`);
  });
  return true;
}

/** A picker may take an empty text for a mistake, and go back to its date. */
export async function clearDate(screen: BrowserScreen, field: Match, target: Target): Promise<void> {
  const control = new ChoiceControl(screen, field, target);
  if ((await clickClearButton(control)) && !(field.takesText && (await control.heldText()) !== undefined))
    return;
  await screen.pointer.approach(field, target);
  await screen.keyboard.typeInto(field, target, '', true);
}

/** For several inputs in one box. */
export async function clearRange(screen: BrowserScreen, field: Match, target: Target): Promise<void> {
  await clickClearButton(new ChoiceControl(screen, field, target));
  await clearParts(screen, field, target);
}

/** False if choices are left that have no button of their own. */
async function removeChips(control: ChoiceControl): Promise<boolean> {
  if (!(await control.chips()).some(({ remover }) => remover)) return false;
  await withoutRetry(() => new ChoiceRemover(control).removeChipsExcept([]));
  if (await control.heldText()) return false;
  await unlessOutOfReach(control.close(), false);
  return !(await control.heldText());
}

export async function clearCombobox(screen: BrowserScreen, first: Match, target: Target): Promise<void> {
  const control = new ChoiceControl(screen, first, target);
  const clear = async (field: Match): Promise<void> => {
    if (!field.takesText) {
      if (await removeChips(new ChoiceControl(screen, field, target))) return;
      return chooseOption(screen, field, target, '', true);
    }
    await screen.pointer.approach(field, target);
    await screen.keyboard.typeInto(field, target, '', true);
    await clearChoices(screen, field, target);
  };
  const wasOpen = (await control.look()).isExpanded;
  if (!(await clickClearButton(control))) return clear(first);
  // The button may leave choices that are fixed.
  await retry(screen.host.waitTimeout, async () => {
    const text = await control.heldText();
    const field = text === undefined ? await redrawnWithChoices(screen, target) : { ...first, text };
    if (field && (field.text !== '' || field.takesText)) await clear(field);
  });
  // Select2 opens its list at that click.
  if (!wasOpen) await unlessOutOfReach(control.close(), false);
}
