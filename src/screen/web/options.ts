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
import type { OptionList } from './page/options.js';
import { scrollOn } from './scroll-through.js';

/** How long a list gets to open, or to close, before something more is tried. */
const PATIENCE = 400;
const MOST_SCROLLS = 300;

class OptionPicker {
  readonly #name: string;
  /** All that the list has shown, for the message. */
  readonly #seen = new Set<string>();
  #hasTyped = false;

  constructor(
    private readonly screen: BrowserScreen,
    private readonly field: Match,
    private readonly target: Target,
  ) {
    this.#name = describeTarget(target);
  }

  /** Throws NotYet while the field has had no input. */
  async open(value: string): Promise<void> {
    const { frames, pointer } = this.screen;
    await frames.call(this.field.frames, 'noteClosedState', this.field.handle);
    if (!(await this.#look(value)).isOpen) await pointer.perform(this.field, this.target, 'click');
  }

  /** "a, b" means two choices, unless one is called that. */
  async pickAll(value: string): Promise<void> {
    const first = await this.#lookUntil(value, PATIENCE, ({ choices }) => choices.length > 0);
    const parts = value.split(',').map(plainText).filter(Boolean);
    const isList =
      parts.length > 1 &&
      !first.option &&
      (first.takesSeveral || parts.every((part) => first.choices.includes(part)));
    let list = first;
    for (const [index, part] of (isList ? parts : [value]).entries()) {
      if (
        index > 0 &&
        !list.takesSeveral &&
        !(await this.#lookUntil(part, PATIENCE, ({ isOpen }) => !isOpen)).isOpen
      )
        throw new StepError(`${this.#name} takes only one choice.`);
      if (index > 0) await retry(this.screen.host.waitTimeout, () => this.open(part));
      list = await this.#pick(part);
    }
    await this.#close(value);
  }

  async #pick(value: string): Promise<OptionList> {
    const { frames, pointer, host } = this.screen;
    const { field } = this;
    const wasShown = await frames.call(field.frames, 'showsChoice', field.handle, value);
    if (!(await this.#look(value)).option) await this.#search(value);
    const optionTarget: Target = { locator: { kind: 'text', value, written: value }, scopes: [] };
    const [list, clicked] = await retry(host.waitTimeout, async () => {
      const now = await this.#look(value);
      if (!now.option) throw noSuchChoice(this.#name, value, [...this.#seen]);
      // A click on what is chosen already would take it out of a multiple choice.
      if (
        now.option.checked &&
        (now.takesSeveral || (wasShown && !field.takesText) || (wasShown && field.attributes.value === ''))
      )
        return [now] as const;
      await pointer.perform({ ...now.option, frames: field.frames }, optionTarget, 'click');
      return [now, now.option] as const;
    });
    if (clicked)
      await retry(host.waitTimeout, async () => {
        const isTaken = async (): Promise<boolean> =>
          (await frames.call(field.frames, 'hasTakenOption', clicked.handle)) ||
          (!this.#hasTyped && frames.call(field.frames, 'showsChoice', field.handle, value));
        if (!(await unlessOutOfReach(isTaken(), true)))
          throw new NotYet(`${this.#name} did not take the choice ${quote(value)}`);
      });
    return list;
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

  async #look(value: string): Promise<OptionList> {
    const list = await this.screen.frames.call(this.field.frames, 'findOption', this.field.handle, value);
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
): Promise<void> {
  const [name, value] = [describeTarget(target), plainText(written)];
  if (value === '')
    throw new StepError(`${name} has no empty choice. Use the control that the page has for clearing it.`);
  const suggestions = await screen.frames.call(field.frames, 'suggestionsOf', field.handle);
  if (suggestions) {
    if (!suggestions.map(plainText).includes(value)) throw noSuchChoice(name, value, suggestions);
    return screen.setValue(field, target, value);
  }
  const picker = new OptionPicker(screen, field, target);
  await picker.open(value);
  await withoutRetry(() => picker.pickAll(value));
}
