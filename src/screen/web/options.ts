// Picks an option of a combobox or listbox that a library draws, as a person does: open it, look, and click.
import { setTimeout as delay } from 'node:timers/promises';
import { StepError } from '../../common/errors/step-errors.js';
import { plainText } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import { noSuchChoice } from '../choices.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet, retry, withoutRetry } from '../retry.js';
import type { Match } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import { unlessOutOfReach } from './driver-errors.js';
import { KEYS } from './keyboard.js';
import type { Chip } from './page/chips.js';
import type { OptionList } from './page/options.js';
import type { ClickedOption } from './page/taken-choice.js';
import { scrollOn } from './scroll-through.js';

/** How long a list gets to open, or to close, before something more is tried. */
const PATIENCE = 400;
const MOST_SCROLLS = 300;
/** Such as "Ada + 2", in a multiple choice that has no room for all. */
const SUMMED_UP = /\+ ?\d+\W*$/;

const noEmptyChoice = (name: string): StepError =>
  new StepError(`${name} has no empty choice. Use the control that the page has for clearing it.`);

class OptionPicker {
  readonly #name: string;
  /** All that the list has shown, for the message. */
  readonly #seen = new Set<string>();
  /** The texts of the options that were asked for. */
  readonly #picked = new Set<string>();
  #hasTyped = false;
  #hasExpanded = false;
  /** Whether the list's marks stay when the highlight moves. Undefined until that has been tried. */
  #trustsMarks: boolean | undefined;

  constructor(
    private readonly screen: BrowserScreen,
    private readonly field: Match,
    private readonly target: Target,
  ) {
    this.#name = describeTarget(target);
  }

  /** Throws NotYet while the field has had no input. */
  async open(): Promise<void> {
    const { frames, pointer } = this.screen;
    await frames.call(this.field.frames, 'noteClosedState', this.field.handle);
    // A list that is fading away is still there.
    const hasSettled = ({ isOpen, isExpanded }: OptionList): boolean =>
      !this.#hasExpanded || isExpanded || !isOpen;
    if (!(await this.#lookUntil('', PATIENCE, hasSettled)).isOpen)
      await pointer.perform(this.field, this.target, 'click');
  }

  /** "a, b" means two choices, unless one is called that. With `replaces`, a multiple choice loses its others. */
  async pickAll(value: string, replaces: boolean): Promise<void> {
    const first = await this.#lookUntil(value, PATIENCE, ({ choices }) => choices.length > 0);
    const parts = value.split(',').map(plainText).filter(Boolean);
    const chipsBefore = await this.#chips();
    const known = [...first.choices, ...chipsBefore.map(({ text }) => text)];
    const isList =
      parts.length > 1 &&
      !first.option &&
      (first.takesSeveral || parts.every((part) => known.includes(part)));
    if (value === '' && !first.takesSeveral) throw noEmptyChoice(this.#name);
    const wanted = isList || value === '' ? parts : [value];
    const shown: string[] = [];
    const hidesChosen = replaces && first.takesSeveral && first.chosen.length === 0;
    const unwanted = hidesChosen ? await this.#removeChipsExcept(wanted) : [];
    let list = first;
    for (const [index, part] of wanted.entries()) {
      if (
        index > 0 &&
        !list.takesSeveral &&
        !(await this.#lookUntil(part, PATIENCE, ({ isOpen }) => !isOpen)).isOpen
      )
        throw new StepError(`${this.#name} takes only one choice.`);
      if (index > 0) await this.#reopen();
      list = await this.#pick(part);
      if ((isList || list.takesSeveral) && (await this.#shows(part))) shown.push(part);
    }
    if (replaces && (list.takesSeveral || (await this.#look(value)).chosen.length > 1))
      await this.#dropOthers(list.takesSeveral);
    if (replaces && !list.takesSeveral) await this.#dropOtherChips(chipsBefore);
    for (const text of unwanted) await this.#untilChipIsGone(text);
    for (const part of shown) await this.#requireKept(part);
    await this.#close(value);
  }

  #shows(value: string): Promise<boolean> {
    return unlessOutOfReach(
      this.screen.frames.call(this.field.frames, 'showsChoice', this.field.handle, value),
      false,
    );
  }

  /** A later choice may push an earlier one out. A field that sums its choices up still marks them in its list. */
  async #requireKept(value: string): Promise<void> {
    if (await this.#shows(value)) return;
    await this.#reopen();
    const { option } = await this.#lookUntil(value, PATIENCE, (list) => list.option?.checked);
    if (option && !option.checked)
      throw new StepError(`${this.#name} did not keep the choice ${quote(value)} beside the others.`);
  }

  #chips(): Promise<Chip[]> {
    return this.screen.frames.call(this.field.frames, 'shownChips', this.field.handle);
  }

  async #removerOf(value: string): Promise<Match | undefined> {
    return (await this.#chips()).find(({ text }) => text === value)?.remover;
  }

  /** Gives the texts of those that have no button for it. */
  async #removeChipsExcept(wanted: string[]): Promise<string[]> {
    const others = (await this.#chips()).filter(({ text }) => !wanted.includes(text));
    for (const { text } of others.filter(({ remover }) => remover)) {
      await retry(this.screen.host.waitTimeout, async () => {
        const remover = await this.#removerOf(text);
        if (remover) await this.#click(remover, text);
      });
      await this.#untilChipIsGone(text);
      await this.#reopen();
    }
    return others.flatMap(({ text, remover }) => (remover ? [] : text));
  }

  /** For a list that does not say that it takes several: an earlier choice's chip has stayed beside the new one. */
  async #dropOtherChips(before: Chip[]): Promise<void> {
    if (before.length === 0) return;
    const kinds = new Set<string>();
    for (;;) {
      const chips = await this.#chips();
      for (const { text, classes } of chips)
        if (this.#picked.has(text) || this.#seen.has(text)) kinds.add(classes);
      const other = chips.find(({ text, classes }) => kinds.has(classes) && !this.#picked.has(text));
      if (!other) return;
      if (!other.remover) {
        await this.#reopen();
        await this.#search(other.text);
      }
      await retry(this.screen.host.waitTimeout, async () => {
        const control = (await this.#removerOf(other.text)) ?? (await this.#look(other.text)).option;
        if (control) await this.#click(control, other.text);
      });
      await this.#untilChipIsGone(other.text);
    }
  }

  #untilChipIsGone(value: string): Promise<void> {
    return retry(this.screen.host.waitTimeout, async () => {
      if ((await this.#chips()).some(({ text }) => text === value))
        throw new NotYet(`${this.#name} keeps the choice ${quote(value)}`);
    });
  }

  #reopen(): Promise<void> {
    return retry(this.screen.host.waitTimeout, () => this.open());
  }

  #click(option: Match, value: string): Promise<void> {
    const target: Target = { locator: { kind: 'text', value, written: value }, scopes: [] };
    return this.screen.pointer.perform({ ...option, frames: this.field.frames }, target, 'click');
  }

  async #pick(value: string): Promise<OptionList> {
    const { frames, host } = this.screen;
    const { field } = this;
    const wasShown = await this.#shows(value);
    const before = await frames.call(field.frames, 'choiceSignsOf', field.handle);
    const first = await this.#look(value);
    // A list may leave out what is chosen, or not mark it.
    if (first.popup && (await this.#chips()).some(({ text }) => text === value)) {
      this.#picked.add(value);
      return first;
    }
    if (!first.option) await this.#search(value);
    const [list, clicked] = await retry(host.waitTimeout, async (): Promise<[OptionList, ClickedOption?]> => {
      const now = await this.#look(value);
      if (!now.option) throw noSuchChoice(this.#name, value, [...this.#seen]);
      const { handle, checked, text } = now.option;
      this.#picked.add(text).add(value);
      // A click on what is chosen already would take it out of a multiple choice.
      if (
        checked &&
        (now.takesSeveral ||
          SUMMED_UP.test(field.text) ||
          (wasShown && (!field.takesText || field.attributes.value === '')))
      )
        return [now];
      const keeps = await frames.call(field.frames, 'keepsChoice', field.handle, handle, [...this.#seen]);
      await this.#click(now.option, value);
      return [now, { handle, value, before: keeps ? before : undefined, wasTyped: this.#hasTyped }];
    });
    if (clicked) await this.#confirm(clicked, list);
    return list;
  }

  async #confirm(clicked: ClickedOption, { isExpanded, takesSeveral }: OptionList): Promise<void> {
    const { field, screen } = this;
    await retry(screen.host.waitTimeout, async (isLast) => {
      if (takesSeveral) await unlessOutOfReach(this.#look(), undefined);
      const trustsMarks = this.#trustsMarks === true;
      const isTaken = screen.frames.call(field.frames, 'hasTakenOption', field.handle, clicked, trustsMarks);
      if (await unlessOutOfReach(isTaken, true)) return;
      if (isLast && isExpanded && !field.takesText && (await this.#isMarkedWhenReopened(clicked.value)))
        return;
      throw new NotYet(
        `${this.#name} did not take the choice ${quote(clicked.value)}`,
        'If the page is not meant to show the choice, click the field and then the option.',
      );
    });
  }

  /** A button such as "Sort" shows its choice only in its list. */
  async #isMarkedWhenReopened(value: string): Promise<boolean> {
    await this.#reopen();
    await this.#settleDoubt(await this.#lookUntil(value, PATIENCE, ({ option }) => option));
    return (await this.#look(value)).option?.checked === true;
  }

  /** Moves the highlight off a marked option, to see whether the mark stays. True if it has tried that now. */
  async #settleDoubt({ doubtful, choices }: OptionList): Promise<boolean> {
    if (doubtful === undefined || this.#trustsMarks !== undefined || choices.length < 2) return false;
    this.#trustsMarks = false;
    await this.screen.keyboard.tap([choices.at(-1) === doubtful ? KEYS.up : KEYS.down]);
    const list = await this.#lookUntil(doubtful, PATIENCE, (now) => now.doubtful !== doubtful);
    this.#trustsMarks = list.doubtful === doubtful || list.option?.checked === true;
    return true;
  }

  /** Goes through the whole list, since a long one holds only the options in view. */
  async #dropOthers(mayClose: boolean): Promise<void> {
    const { field, screen } = this;
    const hasChoices = ({ choices }: OptionList): boolean => choices.length > 0;
    for (const direction of [1, -1] as const)
      for (let moves = 0; moves < MOST_SCROLLS; moves++) {
        if (mayClose) await this.#reopen();
        const { chosen, popup } = await this.#lookUntil('', PATIENCE, hasChoices);
        // An option may get a tick when it is chosen.
        for (const value of [...this.#picked])
          this.#picked.add((await this.#look(value)).option?.text ?? value);
        const other = chosen.find((text) => !this.#picked.has(text));
        if (other !== undefined) await this.#drop(other);
        else if (!popup || !(await scrollOn(screen, field.frames, popup, direction)).hasMoved) break;
      }
  }

  async #drop(value: string): Promise<void> {
    const { waitTimeout } = this.screen.host;
    await retry(waitTimeout, async () => {
      const { option } = await this.#look(value);
      if (option?.checked) await this.#click((await this.#removerOf(value)) ?? option, value);
    });
    await retry(waitTimeout, async () => {
      await this.open();
      const { option, choices } = await this.#look(value);
      if (option?.checked || choices.length === 0)
        throw new NotYet(`${this.#name} keeps the choice ${quote(value)}`);
    });
  }

  /** Brings the option into the list: by typing where the field filters, or else by scrolling. */
  async #search(value: string): Promise<void> {
    const { field, screen } = this;
    if (field.takesText) {
      this.#hasTyped = true;
      await retry(screen.host.waitTimeout, () => screen.keyboard.typeInto(field, this.target, value, true));
      if ((await this.#lookUntil(value, PATIENCE, ({ option }) => option)).option) return;
    } else if (!(await this.#look(value)).isOpen) await screen.keyboard.tap([KEYS.down]);
    await this.#lookUntil(value, screen.host.waitTimeout, ({ choices }) => choices.length > 0);
    for (const direction of [1, -1] as const)
      for (let scrolls = 0; scrolls < MOST_SCROLLS; scrolls++) {
        const { option, popup } = await this.#look(value);
        if (option ?? popup === undefined) return;
        if (!(await scrollOn(screen, field.frames, popup ?? null, direction)).hasMoved) break;
      }
  }

  /** A list that stays open would cover what comes next. */
  async #close(value: string): Promise<void> {
    if (this.field.kind === 'listbox') return;
    const stays = await unlessOutOfReach(
      this.#lookUntil(value, PATIENCE, ({ isExpanded }) => !isExpanded),
      undefined,
    );
    if (stays?.isExpanded) await this.screen.keyboard.tap([KEYS.escape]);
  }

  async #look(value = ''): Promise<OptionList> {
    const { frames, handle } = this.field;
    const list = await this.screen.frames.call(
      frames,
      'findOption',
      handle,
      value,
      this.#trustsMarks === true,
    );
    this.#hasExpanded ||= list.isExpanded;
    if (list.takesSeveral && (await this.#settleDoubt(list))) return this.#look(value);
    if (!this.#hasTyped || this.#seen.size === 0) for (const choice of list.choices) this.#seen.add(choice);
    return list;
  }

  /** The list, once the condition holds or the time is up. */
  async #lookUntil(
    value: string,
    timeout: number,
    holds: (list: OptionList) => unknown,
  ): Promise<OptionList> {
    const deadline = Date.now() + timeout;
    for (;;) {
      const list = await this.#look(value);
      if (holds(list) || Date.now() > deadline) return list;
      await delay(20);
    }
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
  const picker = new OptionPicker(screen, field, target);
  await picker.open();
  await withoutRetry(() => picker.pickAll(value, replaces));
}
