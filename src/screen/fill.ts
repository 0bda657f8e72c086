// Filling in and checking fields, on any screen.
import { StepError } from '../common/errors/step-errors.js';
import { plainText } from '../common/text/normalize.js';
import { quote } from '../common/text/phrases.js';
import { findSome, onlyOne, usableOf, type Matches } from './act.js';
import { choiceNamed, isChoice, namesOfChoice, wantedStates } from './choices.js';
import { describeTarget, type Target } from './locator.js';
import { NotYet, retry, withoutRetry } from './retry.js';
import type { Match, Screen } from './screen.js';

/** A file field need not be shown, since pages hide it behind a button, unless it is named by a hidden label. */
export const isHiddenFileField = ({ kind, usable, labels }: Match, target: Target): boolean =>
  kind === 'file' && !usable && !labels?.includes(target.locator.value);

/** The fields that a name means. */
export async function findFields(
  screen: Screen,
  target: Target,
  explains: boolean,
  acts: boolean,
): Promise<Matches> {
  const found = await findSome(screen, { ...target, purpose: 'field', reads: true, explains });
  const areFiles = found.every((each) => isHiddenFileField(each, target));
  return areFiles ? found : usableOf(screen, target, found, { reveals: acts, mayBeBlocked: !acts });
}

export function requireEnabled(target: Target, { enabled }: Match): void {
  if (!enabled) throw new NotYet(`${describeTarget(target)} is disabled`);
}

export function requireChoice(target: Target, match: Match): void {
  if (!isChoice(match)) throw new NotYet(`${describeTarget(target)} is not a checkbox or radio button`);
}

/** The state of the choice after a click. The page may have drawn a new one in its place, or taken it away. */
async function stateAfterClick(screen: Screen, target: Target, choice: Match): Promise<Match['checked']> {
  const { matches } = await screen.find({ ...target, purpose: 'field' }).catch(() => ({ matches: [] }));
  // Its name may tell its state, as "Unchecked" and "Deselect row" do.
  const nameOf = (each: Match): string =>
    namesOfChoice(each)
      .join()
      .toLowerCase()
      .replace(/\b(un|de)(?=check|select)/g, '');
  const twins = matches.filter((each) => each.usable && nameOf(each) === nameOf(choice));
  const now =
    matches.find(({ handle }) => handle === choice.handle && screen.noun === 'element') ??
    (twins.length === 1 ? twins[0] : undefined);
  return now ? now.checked : screen.isChecked(choice);
}

export async function setChecked(
  screen: Screen,
  target: Target,
  choice: Match,
  wanted: boolean,
): Promise<void> {
  const name = describeTarget(target);
  requireChoice(target, choice);
  if (choice.checked === wanted) return;
  requireEnabled(target, choice);
  if (choice.kind === 'radio' && !wanted)
    throw new StepError(`${name} is a radio button. Check another to uncheck it.`);
  await screen.point(choice, target, 'click');
  await withoutRetry(async () => {
    const state = await retry(screen.host.waitTimeout, async () => {
      const now = await stateAfterClick(screen, target, choice);
      if (now === choice.checked)
        throw new NotYet(
          `${name} was clicked, and is ${now === 'mixed' ? 'still partly' : wanted ? 'not' : 'still'} checked`,
        );
      return now ?? wanted;
    });
    if (state === wanted) return;
    // A partly checked box may need two clicks to get to either state.
    if (choice.checked !== 'mixed') throw new StepError(`${name} was clicked, and is only partly checked.`);
    await retry(screen.host.waitTimeout, () =>
      setChecked(screen, target, { ...choice, checked: state }, wanted),
    );
  });
}

/** One choice of a group, such as "None", may uncheck the others. */
async function requireStillChecked(screen: Screen, target: Target, choices: Match[]): Promise<void> {
  for (const choice of choices)
    if ((await stateAfterClick(screen, target, choice)) === false)
      throw new StepError(
        `${quote(namesOfChoice(choice)[0] ?? '')} in ${describeTarget(target)} was unchecked by another choice.`,
      );
}

/** A group of radio buttons may have a text field too, for a choice such as "Other". */
function withoutOwnAnswer(fields: Matches, value: string): Matches {
  const [first, ...radios] = fields.filter(({ kind }) => kind === 'radio');
  const isNamed = first && choiceNamed([first, ...radios], value, namesOfChoice);
  return isNamed && radios.length > 0 && fields.length === radios.length + 2 ? [first, ...radios] : fields;
}

/** So may a select. */
function withoutTextBoxes(fields: Matches): Matches {
  const [first, ...others] = fields.filter(({ kind }) => kind !== 'text');
  return first?.kind === 'select' || first?.kind === 'combobox' ? [first, ...others] : fields;
}

/** Gives a field of any kind, or a group of choices, this value. `setOne` stands in for the screen's usual way, to pick an option. */
export function fillIn(
  screen: Screen,
  target: Target,
  value: string,
  setOne?: (field: Match) => Promise<void>,
): Promise<void> {
  const name = describeTarget(target);
  return retry(screen.host.waitTimeout, async (isLast) => {
    const fields = withoutOwnAnswer(await findFields(screen, target, isLast, true), value);
    if (fields.every(isChoice)) {
      const states = wantedStates(fields, value, name);
      if (fields.some(({ kind, checked }) => kind === 'radio' && checked) && !states.includes(true))
        throw new StepError(`${name} has a radio button checked. Check another to uncheck it.`);
      // Choices that already have the wanted state are left alone, so a retry sends no click twice.
      for (const [index, choice] of fields.entries())
        if (states[index] || choice.kind === 'checkbox')
          await setChecked(screen, target, choice, states[index] === true);
      const wanted = fields.filter((_choice, index) => states[index]);
      return wanted.length > 1 ? withoutRetry(() => requireStillChecked(screen, target, wanted)) : undefined;
    }
    const field = onlyOne(screen, target, setOne ? withoutTextBoxes(fields) : fields);
    requireEnabled(target, field);
    await (setOne ? setOne(field) : screen.setValue(field, target, value));
  });
}

/** A date or time without its leading zeros, and with one mark for all that stands between its parts. */
const plainParts = (text: string): string =>
  plainText(text)
    .replace(/\b0+(?=\d)/g, '')
    .replace(/[^\p{L}\p{N}]+/gu, '/')
    .toLowerCase();

/** Throws NotYet unless the field, or the group of choices, has this value. */
export function expectValueOf(screen: Screen, target: Target, found: Matches, value: string): void {
  const [name, fields] = [describeTarget(target), withoutOwnAnswer(found, value)];
  let actual: string | undefined;
  if (fields.every(isChoice)) {
    const states = wantedStates(fields, value, name);
    if (fields.some(({ checked }, index) => checked !== states[index]))
      actual = fields
        .filter(({ checked }) => checked)
        .map((choice) => namesOfChoice(choice)[0] ?? 'checked')
        .join(', ');
    const [answer] = fields.length === 1 ? (fields[0].affixes ?? []) : [];
    if (actual === undefined && answer && value === '')
      throw new NotYet(
        `${name} is not checked, but the field beside it holds ${quote(answer.text)}`,
        'To check only its state, use: the "…" element is not checked',
      );
  } else {
    const {
      kind,
      spellings,
      options = [],
      text,
      looksLikePrompt,
      isPicture,
      affixes = [],
    } = onlyOne(screen, target, fields);
    const values = options.filter(({ selected }) => selected).map((option) => option.value);
    const known = [
      text,
      ...spellings.filter(Boolean),
      ...(values.length > 0 && !options.some((option) => option.text === plainText(value))
        ? [values.join(', ')]
        : []),
    ];
    const badge = affixes.find(({ mayBeChoice }) => mayBeChoice);
    const plain = kind === 'segmented' ? plainParts : plainText;
    if (!known.map(plain).includes(plain(value))) actual = text;
    else if (isPicture) throw new NotYet(`${name} holds a picture`);
    else if (badge && value === '')
      throw new NotYet(
        `${name} shows ${quote(badge.text)} in its box, which may be a choice`,
        'To check only what is typed, name the input by a selector.',
      );
    else if (looksLikePrompt)
      throw new NotYet(
        `${name} shows ${quote(text)} in the pale colour of a prompt`,
        'To check only what it shows, use: the "…" element should contain "…"',
      );
  }
  if (actual !== undefined) throw new NotYet(`${name} holds ${quote(actual)}, not ${quote(value)}`);
}
