// Takes from a multiple choice what was not asked for: by a chip's button, or by a click in the list.
import { quote } from '../../common/text/phrases.js';
import { NotYet, retry } from '../retry.js';
import type { Match } from '../screen.js';
import { MOST_SCROLLS, PATIENCE, SUMMED_UP, type ChoiceControl } from './choice-control.js';
import type { Chip } from './page/chips.js';
import type { OptionList } from './page/options.js';
import { scrollOn } from './scroll-through.js';

export class ChoiceRemover {
  constructor(private readonly control: ChoiceControl) {}

  async #removerOf(value: string): Promise<Match | undefined> {
    return (await this.control.chips()).find(({ text }) => text === value)?.remover;
  }

  /** Gives the texts of those that have no button for it. When a chip goes, one that had no room may take its place. */
  async removeChipsExcept(wanted: string[]): Promise<string[]> {
    for (;;) {
      const others = (await this.control.chips()).filter(({ text }) => !wanted.includes(text));
      const text = others.find(({ remover }) => remover)?.text;
      if (text === undefined) return others.map((chip) => chip.text);
      await retry(this.control.screen.host.waitTimeout, async () => {
        const remover = await this.#removerOf(text);
        if (remover) await this.control.click(remover, text);
      });
      await this.untilChipIsGone(text);
      await this.control.reopen();
    }
  }

  /** For a list that does not say that it takes several: an earlier choice's chip has stayed beside the new one. */
  async dropOtherChips(before: Chip[]): Promise<void> {
    if (before.length === 0) return;
    const kinds = new Set<string>();
    for (;;) {
      const chips = await this.control.chips();
      for (const { text, classes } of chips)
        if (this.control.picked.has(text) || this.control.seen.has(text)) kinds.add(classes);
      const other = chips.find(({ text, classes }) => kinds.has(classes) && !this.control.picked.has(text));
      if (!other) return;
      if (!other.remover) {
        await this.control.reopen();
        await this.control.search(other.text);
      }
      await retry(this.control.screen.host.waitTimeout, async () => {
        const button = (await this.#removerOf(other.text)) ?? (await this.control.look(other.text)).option;
        if (button) await this.control.click(button, other.text);
      });
      await this.untilChipIsGone(other.text);
    }
  }

  untilChipIsGone(value: string): Promise<void> {
    return retry(this.control.screen.host.waitTimeout, async () => {
      if ((await this.control.chips()).some(({ text }) => text === value))
        throw new NotYet(`${this.control.name} keeps the choice ${quote(value)}`);
    });
  }

  /** Whatever its list's marks say, the field must no longer show an old choice. */
  async untilOldChoicesAreGone(): Promise<void> {
    const { field, seen, picked } = this.control;
    const isWanted = (choice: string): boolean => [...picked].some((each) => each.includes(choice));
    for (const choice of [...seen].filter((each) => field.text.includes(each) && !isWanted(each)))
      await retry(this.control.screen.host.waitTimeout, async () => {
        if (await this.control.shows(choice))
          throw new NotYet(`${this.control.name} keeps the choice ${quote(choice)}`);
      });
  }

  /** An empty field may show a prompt. So what tells is its old text, or a count of choices. */
  async untilFieldIsEmpty(): Promise<void> {
    const { field, name, screen } = this.control;
    if (field.text === '') return;
    const withoutCounts = (text: string): string => text.replace(/[1-9]\d*/g, '#').replace(/s\b/g, '');
    await retry(screen.host.waitTimeout, async () => {
      const { text } = await this.control.fieldNow();
      if (withoutCounts(text) === withoutCounts(field.text) || SUMMED_UP.test(text))
        throw new NotYet(`${name} still holds ${quote(text)}`);
    });
  }

  /** Goes through the whole list, since a long one holds only the options in view. */
  async dropOthers(mayClose: boolean): Promise<void> {
    const { field, screen } = this.control;
    const hasChoices = ({ choices }: OptionList): boolean => choices.length > 0;
    const dropped = new Set<string>();
    for (const direction of [1, -1] as const)
      for (let moves = 0; moves < MOST_SCROLLS; moves++) {
        if (mayClose) await this.control.reopen();
        const { chosen, popup } = await this.control.lookUntil('', PATIENCE, hasChoices);
        // An option may get a tick when it is chosen.
        for (const value of [...this.control.picked])
          this.control.picked.add((await this.control.look(value)).option?.text ?? value);
        const other = chosen.find((text) => !this.control.picked.has(text));
        if (other !== undefined && dropped.has(other))
          throw new NotYet(`${this.control.name} keeps the choice ${quote(other)}`);
        if (other !== undefined) await this.#drop(other).then(() => dropped.add(other));
        else if (!popup || !(await scrollOn(screen, field.frames, popup, direction)).hasMoved) break;
      }
  }

  async #drop(value: string): Promise<void> {
    const { waitTimeout } = this.control.screen.host;
    await retry(waitTimeout, async () => {
      const { option } = await this.control.look(value);
      if (!option?.checked) return;
      // A click on a chip would undo the marks that wait to be confirmed.
      const remover = (await this.control.confirmButton()) ? undefined : await this.#removerOf(value);
      await this.control.click(remover ?? option, value);
    });
    await retry(waitTimeout, async () => {
      await this.control.open();
      const { option, choices } = await this.control.look(value);
      if (option?.checked || choices.length === 0)
        throw new NotYet(`${this.control.name} keeps the choice ${quote(value)}`);
    });
  }
}
