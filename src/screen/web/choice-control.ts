// Works a combobox or listbox that a library draws, as a person does: open it, look, search and click.
import { setTimeout as delay } from 'node:timers/promises';
import { describeTarget, type Target } from '../locator.js';
import { NotYet, retry } from '../retry.js';
import type { Match } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import { unlessOutOfReach } from './driver-errors.js';
import { KEYS } from './keyboard.js';
import type { Chip } from './page/chips.js';
import type { OptionList } from './page/options.js';
import { scrollOn } from './scroll-through.js';

/** How long a list gets to open, or to close, before something more is tried. */
export const PATIENCE = 400;
export const MOST_SCROLLS = 300;
/** Such as "Ada + 2", in a multiple choice that has no room for all. */
export const SUMMED_UP = /\+ ?\d+\W*$/;

/** One such field, for the length of one step. */
export class ChoiceControl {
  readonly name: string;
  /** All that the list has shown. */
  readonly seen = new Set<string>();
  /** The texts of the options that were asked for. */
  readonly picked = new Set<string>();
  hasTyped = false;
  /** Whether the list's marks stay when the highlight moves. Undefined until that has been tried. */
  trustsMarks: boolean | undefined;
  #hasExpanded = false;

  constructor(
    readonly screen: BrowserScreen,
    readonly field: Match,
    readonly target: Target,
  ) {
    this.name = describeTarget(target);
  }

  /** Throws NotYet while the field has had no input. */
  async open(): Promise<void> {
    const { frames, pointer } = this.screen;
    await frames.call(this.field.frames, 'noteClosedState', this.field.handle);
    // A list that is fading away is still there.
    const isFading = ({ isOpen, isExpanded }: OptionList): boolean =>
      (this.#hasExpanded || 'aria-expanded' in this.field.attributes) && isOpen && !isExpanded;
    // A button may go on saying that it is open.
    const lacksList = ({ isOpen, popup }: OptionList): boolean =>
      isOpen && popup === undefined && !this.field.takesText && 'aria-controls' in this.field.attributes;
    const list = await this.lookUntil('', PATIENCE, (now) => !isFading(now) && !lacksList(now));
    if (!list.isOpen || lacksList(list)) await pointer.perform(this.field, this.target, 'click');
  }

  reopen(): Promise<void> {
    return retry(this.screen.host.waitTimeout, () => this.open());
  }

  click(option: Match, value: string): Promise<void> {
    const target: Target = { locator: { kind: 'text', value, written: value }, scopes: [] };
    return this.screen.pointer.perform({ ...option, frames: this.field.frames }, target, 'click');
  }

  /** Brings the option into the list: by typing where the field filters, or else by scrolling. */
  async search(value: string): Promise<void> {
    const { field, screen } = this;
    if (field.takesText) {
      this.hasTyped = true;
      await retry(screen.host.waitTimeout, () => screen.keyboard.typeInto(field, this.target, value, true));
      if ((await this.lookUntil(value, PATIENCE, ({ option }) => option)).option) return;
    } else if (!(await this.look(value)).isOpen) await screen.keyboard.tap([KEYS.down]);
    await this.lookUntil(value, screen.host.waitTimeout, ({ choices }) => choices.length > 0);
    for (const direction of [1, -1] as const)
      for (let scrolls = 0; scrolls < MOST_SCROLLS; scrolls++) {
        const { option, popup } = await this.look(value);
        if (option ?? popup === undefined) return;
        if (!(await scrollOn(screen, field.frames, popup ?? null, direction)).hasMoved) break;
      }
  }

  async #staysOpen(): Promise<boolean> {
    if (this.field.kind === 'listbox') return false;
    const closed = this.lookUntil('', PATIENCE, ({ isExpanded }) => !isExpanded);
    return (await unlessOutOfReach(closed, undefined))?.isExpanded === true;
  }

  confirmButton(): Promise<Match | null> {
    const { frames, handle } = this.field;
    return unlessOutOfReach(this.screen.frames.call(frames, 'confirmButtonOf', handle), null);
  }

  /** Clicks the list's button such as "OK". False if it has none. */
  confirm(): Promise<boolean> {
    return retry(this.screen.host.waitTimeout, async () => {
      const button =
        (await this.confirmButton()) && (await this.#staysOpen()) && (await this.confirmButton());
      if (button) await this.click(button, button.text);
      return Boolean(button);
    });
  }

  /** A list that stays open would cover what comes next. False if it closed by itself. */
  async close(): Promise<boolean> {
    const staysOpen = await this.#staysOpen();
    if (!staysOpen) return false;
    await unlessOutOfReach(
      this.screen.frames.call(this.field.frames, 'focusIfLost', this.field.handle),
      undefined,
    );
    await this.screen.keyboard.tap([KEYS.escape]);
    return true;
  }

  /** What the field shows now. Undefined once the page has taken it away. */
  async heldText(): Promise<string | undefined> {
    return (await unlessOutOfReach(this.fieldNow(), undefined))?.text;
  }

  /** Waits until the list has gone. False if the choice has hidden the field, or opened a dialog over it. */
  async comesWithinReach(): Promise<boolean> {
    await this.lookUntil('', PATIENCE, ({ isOpen }) => !isOpen);
    return retry(this.screen.host.waitTimeout, async (isLast) => {
      const { usable = false, blocked } = await unlessOutOfReach<Partial<Match>>(this.fieldNow(), {});
      if (blocked && !isLast) throw new NotYet(blocked);
      return usable && !blocked;
    });
  }

  fieldNow(): Promise<Match> {
    return this.screen.frames.call(this.field.frames, 'matchWithHandle', this.field.handle);
  }

  async look(value = ''): Promise<OptionList> {
    const { frames, handle } = this.field;
    const list = await this.screen.frames.call(
      frames,
      'findOption',
      handle,
      value,
      this.trustsMarks === true,
    );
    this.#hasExpanded ||= list.isExpanded;
    if (list.takesSeveral && (await this.settleDoubt(list))) return this.look(value);
    if (!this.hasTyped || this.seen.size === 0) for (const choice of list.choices) this.seen.add(choice);
    return list;
  }

  /** The list, once the condition holds or the time is up. */
  async lookUntil(value: string, timeout: number, holds: (list: OptionList) => unknown): Promise<OptionList> {
    const deadline = Date.now() + timeout;
    for (;;) {
      const list = await this.look(value);
      if (holds(list) || Date.now() > deadline) return list;
      await delay(20);
    }
  }

  /** Moves the highlight off a marked option, to see whether the mark stays. True if it has tried that now. */
  async settleDoubt({ doubtful, choices }: OptionList): Promise<boolean> {
    if (doubtful === undefined || this.trustsMarks !== undefined || choices.length < 2) return false;
    this.trustsMarks = false;
    await this.screen.keyboard.tap([choices.at(-1) === doubtful ? KEYS.up : KEYS.down]);
    const list = await this.lookUntil(doubtful, PATIENCE, (now) => now.doubtful !== doubtful);
    this.trustsMarks = list.doubtful === doubtful || list.option?.checked === true;
    return true;
  }

  chips(): Promise<Chip[]> {
    return this.screen.frames.call(this.field.frames, 'shownChips', this.field.handle);
  }

  shows(value: string): Promise<boolean> {
    return unlessOutOfReach(
      this.screen.frames.call(this.field.frames, 'showsChoice', this.field.handle, value),
      false,
    );
  }
}
