// Fills in several fields, of which a later one may undo an earlier one, as a country does a city.
import { StepError } from '../../common/errors/step-errors.js';
import { hasText, plainText } from '../../common/text/normalize.js';
import { isChoice } from '../../screen/choices.js';
import { fillIn } from '../../screen/fill.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import type { Match, Screen } from '../../screen/screen.js';
import type { Actor } from '../step.js';

/** Empty if the form has gone on, to another page or to a question. */
async function shownFields(screen: Screen, target: Target): Promise<Match[]> {
  const search = await screen.find({ ...target, purpose: 'field', reads: true }).catch(() => undefined);
  return search?.matches.filter(({ usable }) => usable) ?? [];
}

/** A page may reshape a text, or use it up and show it beside the field. */
async function isUndone(screen: Screen, before: Match, now: Match): Promise<boolean> {
  if (isChoice(before)) return before.checked !== now.checked;
  if (before.kind === 'select') return before.text !== now.text;
  const text = plainText(before.text);
  return text !== '' && now.text === '' && !hasText((await screen.read([], text)).spellings, text);
}

export async function fillForm(actor: Actor, fields: [Target, string][]): Promise<void> {
  const { screen } = actor;
  const filled = new Map<string, { target: Target; matches: Match[] }>();
  for (const [index, [target, value]] of fields.entries()) {
    actor.restartClock();
    await fillIn(screen, target, value);
    filled.delete(target.locator.written);
    if (index < fields.length - 1)
      filled.set(target.locator.written, { target, matches: await shownFields(screen, target) });
  }
  for (const { target, matches } of filled.values())
    for (const [index, now] of (await shownFields(screen, target)).entries()) {
      const before = matches[index];
      if (before && before.kind === now.kind && (await isUndone(screen, before, now)))
        throw new StepError(
          `${describeTarget(target)} was filled in, and a later field of the table undid that.\nIf it depends on that field, put it after it.`,
        );
    }
}
