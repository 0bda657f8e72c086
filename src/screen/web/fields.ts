import { StepError } from '../../common/errors/step-errors.js';
import { quote } from '../../common/text/phrases.js';
import { choiceNamed, chosenOf, noSuchChoice } from '../choices.js';
import { fillIn } from '../fill.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet } from '../retry.js';
import type { Match, Option } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import { clearCombobox, clearDate, clearRange } from './clear-choices.js';
import { isDateOrTime } from './dates.js';
import { unlessOutOfReach } from './driver-errors.js';
import { clearParts, fillCode, fillParts, valuesForParts } from './field-parts.js';
import { chooseOption } from './options.js';
import { pick } from './picked-values.js';
import { fillSegments } from './segments.js';
import { stepTo } from './steppers.js';
import { upload } from './uploads.js';

async function selectNative(
  screen: BrowserScreen,
  field: Match,
  target: Target,
  choose: (options: Option[]) => Option[],
): Promise<void> {
  const [name, options] = [describeTarget(target), field.options ?? []];
  const chosen = choose(options);
  if (chosen.length === 0 && !('multiple' in field.attributes))
    throw new NotYet(`${name} has no empty choice`);
  if (chosen.length > 1 && !('multiple' in field.attributes))
    throw new NotYet(`${name} takes only one choice`);
  const off = chosen.find(({ enabled, selected }) => !enabled && !selected);
  if (off) throw new NotYet(`The choice ${quote(off.text)} of ${name} is disabled`);
  await screen.pointer.approach(field, target);
  const indexes = options.flatMap((option, index) => (chosen.includes(option) ? index : []));
  if (
    !(await unlessOutOfReach(screen.frames.call(field.frames, 'selectOptions', field.handle, indexes), true))
  )
    throw new StepError(`${name} did not take the choice: the page put the old one back.`);
}

const namesOfOption = ({ text, value }: Option): string[] => [text, value];

/** A multiple select that a library has hidden is worked through what that draws, which has the rules on how many it takes. */
async function chooseInSelect(
  screen: BrowserScreen,
  field: Match,
  target: Target,
  value: string,
  replaces: boolean,
): Promise<void> {
  const { frames, handle, hidden, attributes, options = [] } = field;
  const isDrawn = hidden && 'multiple' in attributes;
  const drawn = isDrawn && (await screen.frames.call(frames, 'comboboxAfter', handle));
  // What is drawn for it adds to its choices at a click.
  const adds = isDrawn && !replaces;
  if (!drawn)
    return selectNative(screen, field, target, () => [
      ...chosenOf(options, value, describeTarget(target), namesOfOption),
      ...options.filter(({ selected }) => adds && selected),
    ]);
  const textOf = (name: string): string | undefined => choiceNamed(options, name, namesOfOption)?.text;
  const texts =
    textOf(value) ??
    value
      .split(',')
      .map((name) => textOf(name) ?? name)
      .join(',');
  return chooseOption(screen, { ...drawn, frames }, target, texts, replaces);
}

/** Gives a field its value in the way that its kind takes one. Without `replaces`, text goes after what is there. */
export async function setValue(
  screen: BrowserScreen,
  field: Match,
  target: Target,
  value: string,
  replaces = true,
): Promise<void> {
  if (field.kind === 'file') return upload(screen, field, target, value);
  if (field.kind === 'select') return chooseInSelect(screen, field, target, value, true);
  if (field.kind === 'picker' && replaces) return pick(screen, field, target, value);
  if (field.parts?.isCode && replaces)
    return value === '' ? clearParts(screen, field, target) : fillCode(screen, field, target, value);
  if (field.parts && value === '' && replaces) return clearRange(screen, field, target);
  const values = replaces ? valuesForParts(field, value) : undefined;
  if (values) return fillParts(screen, field, target, value, values);
  if (field.kind === 'combobox' && value === '' && replaces) return clearCombobox(screen, field, target);
  if (field.kind === 'text' && value === '' && replaces && isDateOrTime(field.text))
    return clearDate(screen, field, target);
  if (field.kind === 'listbox' || (field.kind === 'combobox' && !field.takesText && replaces))
    return chooseOption(screen, field, target, value, replaces);
  await screen.pointer.approach(field, target);
  if (field.kind === 'segmented') return fillSegments(screen, field, target, value);
  if (field.kind === 'stepper' && replaces) return stepTo(screen, field, target, value);
  await screen.keyboard.typeInto(field, target, value, replaces);
}

/** Picks an option that exists. A text field has to offer it first, as typing alone picks nothing. */
export function select(screen: BrowserScreen, target: Target, value: string): Promise<void> {
  return fillIn(screen, target, value, (field) =>
    /^(text|editable|combobox|listbox)$/.test(field.kind ?? '')
      ? chooseOption(screen, field, target, value, false)
      : field.kind === 'select'
        ? chooseInSelect(screen, field, target, value, false)
        : setValue(screen, field, target, value),
  );
}

export function selectByValue(screen: BrowserScreen, target: Target, value: string): Promise<void> {
  return fillIn(screen, target, value, (field) =>
    selectNative(screen, field, target, (options) => {
      const wanted = options.find((option) => option.value === value);
      if (!wanted)
        throw noSuchChoice(
          describeTarget(target),
          value,
          options.map((option) => option.value),
        );
      return options.filter(
        (option) => option === wanted || (option.selected && 'multiple' in field.attributes),
      );
    }),
  );
}
