// Picks options of a combobox or listbox that a library draws, and confirms that it has taken them.
import { StepError } from '../../common/errors/step-errors.js';
import { plainText } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import { noSuchChoice } from '../choices.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet, retry, withoutRetry } from '../retry.js';
import type { Match } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import { ChoiceControl, PATIENCE, SUMMED_UP } from './choice-control.js';
import { ChoiceRemover } from './choice-remover.js';
import { unlessOutOfReach } from './driver-errors.js';
import type { OptionList } from './page/options.js';
import type { ClickedOption } from './page/taken-choice.js';

const noEmptyChoice = (name: string): StepError =>
  new StepError(`${name} has no empty choice. Use the control that the page has for clearing it.`);

class OptionPicker {
  constructor(private readonly control: ChoiceControl) {}

  /** "a, b" means two choices, unless one is called that. With `replaces`, a multiple choice loses its others. */
  async pickAll(value: string, replaces: boolean): Promise<void> {
    const first = await this.control.lookUntil(value, PATIENCE, ({ choices }) => choices.length > 0);
    const parts = value.split(',').map(plainText).filter(Boolean);
    const chipsBefore = await this.control.chips();
    const known = [...first.choices, ...chipsBefore.map(({ text }) => text)];
    const isList =
      parts.length > 1 &&
      !first.option &&
      (first.takesSeveral || parts.every((part) => known.includes(part)));
    if (value === '' && !first.takesSeveral) {
      const isEmpty = this.control.field.text === '' && first.choices.length > 0 && first.chosen.length === 0;
      if (!isEmpty) await this.#clearByButtonOfList();
      return void (await this.control.close());
    }
    const remover = new ChoiceRemover(this.control);
    const wanted = isList || value === '' ? parts : [value];
    const [shown, marked]: [string[], string[]] = [[], []];
    const hidesChosen = replaces && first.takesSeveral && first.chosen.length === 0;
    const unwanted = hidesChosen ? await remover.removeChipsExcept(wanted) : [];
    let list = first;
    for (const [index, part] of wanted.entries()) {
      if (
        index > 0 &&
        !list.takesSeveral &&
        !(await this.control.lookUntil(part, PATIENCE, ({ isOpen }) => !isOpen)).isOpen
      )
        throw new StepError(`${this.control.name} takes only one choice.`);
      if (index > 0) await this.control.reopen();
      list = await this.#pick(part);
      if ((isList || list.takesSeveral) && (await this.control.shows(part))) shown.push(part);
      const { option } = await unlessOutOfReach<Partial<OptionList>>(this.control.look(part), {});
      if (option?.checked) marked.push(part);
    }
    if (replaces && (list.takesSeveral || (await this.control.look(value)).chosen.length > 1))
      await remover.dropOthers(list.takesSeveral);
    if (replaces && !list.takesSeveral) await remover.dropOtherChips(chipsBefore);
    const hasConfirmed = await this.control.confirm();
    const requireOthersGone = async (): Promise<void> => {
      for (const text of unwanted) await remover.untilChipIsGone(text);
      if (value === '') await remover.untilFieldIsEmpty();
      if (replaces && list.takesSeveral) await remover.untilOldChoicesAreGone();
    };
    for (const part of shown) await this.#requireKept(part);
    await requireOthersGone();
    const hasClosed = (await this.control.close()) || hasConfirmed;
    if (!hasClosed || !(await unlessOutOfReach(this.control.comesWithinReach(), false))) return;
    for (const text of marked) await unlessOutOfReach(this.#requireKeptWhenClosed(text), undefined);
    await unlessOutOfReach(requireOthersGone(), undefined);
  }

  async #clearByButtonOfList(): Promise<void> {
    const { control } = this;
    const { field, screen } = control;
    await retry(screen.host.waitTimeout, async () => {
      const button = await screen.frames.call(field.frames, 'clearButtonOfList', field.handle);
      if (!button) throw noEmptyChoice(control.name);
      await control.click(button, button.text);
    });
    await new ChoiceRemover(control).untilFieldIsEmpty();
  }

  /** A list that waits to be confirmed forgets its marks if the app refuses them, or at Escape. */
  async #requireKeptWhenClosed(value: string): Promise<void> {
    const { control } = this;
    if (await control.shows(value)) return;
    await control.reopen();
    await control.lookUntil(value, PATIENCE, ({ option }) => option);
    await retry(control.screen.host.waitTimeout, async () => {
      const { option, choices, takesSeveral } = await control.look(value);
      // The list may keep its mark, while the field shows the choice that it still has.
      const held = takesSeveral ? [] : (await control.fieldNow()).spellings;
      const holdsOther = choices.some((text) => held.includes(text) && !control.picked.has(text));
      if (option?.checked === false || holdsOther)
        throw new NotYet(
          `${control.name} lost the choice ${quote(value)} when its list closed`,
          'If the list has a button to confirm with, click the field, the option and that button.',
        );
    });
    await control.close();
  }

  /** A later choice may push an earlier one out. A field that sums its choices up still marks them in its list. */
  async #requireKept(value: string): Promise<void> {
    if (await this.control.shows(value)) return;
    await this.control.reopen();
    const { option } = await this.control.lookUntil(value, PATIENCE, (list) => list.option?.checked);
    if (option && !option.checked)
      throw new StepError(`${this.control.name} did not keep the choice ${quote(value)} beside the others.`);
  }

  async #pick(value: string): Promise<OptionList> {
    const { frames, host } = this.control.screen;
    const { field } = this.control;
    // An open field may hide its choice behind a box to search in.
    const wasHeld = !field.takesText && field.text === value;
    const wasShown = wasHeld || (await this.control.shows(value));
    const before = await frames.call(field.frames, 'choiceSignsOf', field.handle);
    const first = await this.control.look(value);
    // A list may leave out what is chosen, or not mark it.
    if (
      (await this.control.chips()).some(({ text, isChoice }) => text === value && (first.popup ?? isChoice))
    ) {
      this.control.picked.add(value);
      return first;
    }
    if (!first.option) await this.control.search(value);
    const [list, clicked] = await retry(host.waitTimeout, async (): Promise<[OptionList, ClickedOption?]> => {
      const now = await this.control.look(value);
      if (!now.option) throw noSuchChoice(this.control.name, value, [...this.control.seen]);
      const { handle, checked, text } = now.option;
      this.control.picked.add(text).add(value);
      // A click on what is chosen already would take it out of a multiple choice.
      if (
        (checked || (wasHeld && now.doubtful === text)) &&
        (now.takesSeveral ||
          SUMMED_UP.test(field.text) ||
          (wasShown && (!field.takesText || field.attributes.value === '')))
      )
        return [now];
      const keeps = await frames.call(field.frames, 'keepsChoice', field.handle, handle, [
        ...this.control.seen,
      ]);
      await this.control.click(now.option, value);
      return [
        now,
        {
          handle,
          value,
          before: keeps ? before : undefined,
          wasTyped: this.control.hasTyped,
          wasHeld: wasShown && !field.takesText,
        },
      ];
    });
    if (clicked) await this.#confirm(clicked, list);
    return list;
  }

  async #confirm(clicked: ClickedOption, { isExpanded, takesSeveral }: OptionList): Promise<void> {
    const { field, screen } = this.control;
    await retry(screen.host.waitTimeout, async (isLast) => {
      if (takesSeveral) await unlessOutOfReach(this.control.look(), undefined);
      const trustsMarks = this.control.trustsMarks === true;
      const isTaken = screen.frames.call(field.frames, 'hasTakenOption', field.handle, clicked, trustsMarks);
      if (await unlessOutOfReach(isTaken, true)) return;
      if (isLast && isExpanded && !field.takesText && (await this.#isMarkedWhenReopened(clicked.value)))
        return;
      throw new NotYet(
        `${this.control.name} did not take the choice ${quote(clicked.value)}`,
        'If the page is not meant to show the choice, click the field and then the option.',
      );
    });
  }

  /** A button such as "Sort" shows its choice only in its list. */
  async #isMarkedWhenReopened(value: string): Promise<boolean> {
    await this.control.reopen();
    await this.control.settleDoubt(await this.control.lookUntil(value, PATIENCE, ({ option }) => option));
    return (await this.control.look(value)).option?.checked === true;
  }
}

export async function chooseOption(
  screen: BrowserScreen,
  field: Match,
  target: Target,
  written: string,
  replaces: boolean,
): Promise<void> {
  const [name, value] = [describeTarget(target), plainText(written)];
  if (value === '' && !replaces) throw noEmptyChoice(name);
  const suggestions = await screen.frames.call(field.frames, 'suggestionsOf', field.handle);
  if (suggestions) {
    if (!suggestions.map(plainText).includes(value)) throw noSuchChoice(name, value, suggestions);
    return screen.setValue(field, target, value);
  }
  const control = new ChoiceControl(screen, field, target);
  await control.open();
  await withoutRetry(() => new OptionPicker(control).pickAll(value, replaces));
}
