// Follows what `I fill in` and `I clear` have typed until its field is left, since only then do many take or drop it.
// Leaving the field at once would close its list or calendar, which the next step may need.
import { StepError } from '../../common/errors/step-errors.js';
import { escapeRegExp, plainText } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import { describeTarget, type Target } from '../locator.js';
import type { Match, Query } from '../screen.js';
import { isDateOrTime } from './dates.js';
import { unlessOutOfReach } from './driver-errors.js';
import type { Frames } from './frames.js';
import { isOtherDay } from './same-value.js';

interface Edit {
  field: Match;
  name: string;
  text: string;
  line: number | undefined;
  /** The text is typed in a combobox, and may only be meant to narrow its list. */
  mayBeSearch: boolean;
  /** Something else was checked since, so a scenario that ends in this field has had its use of the text. */
  wasUsed?: boolean;
  /** What the field holds in place of the text. */
  holds?: string;
}

function lostEditError({ field, name, text, line, holds = '', mayBeSearch }: Edit): StepError {
  const step = text === '' ? 'was cleared' : `was filled in with ${quote(text)}`;
  const fix =
    text === ''
      ? 'It may not allow an empty value.'
      : mayBeSearch
        ? 'To choose an option, use "I select".'
        : 'It may need another format, or a click on a button such as "OK".';
  const change =
    isOtherDay(text, holds) && holds !== field.text
      ? `became ${quote(holds)}`
      : `${holds === '' ? 'became empty' : `went back to ${quote(holds)}`} when it was left`;
  return new StepError(
    `${name} ${step}${line ? ` at line ${line}` : ''}, but ${change}.\n${fix} If this is expected, leave the field and then check its value.`,
  );
}

export class Edits {
  readonly #edits = new Map<string, Edit>();

  constructor(private readonly frames: Frames) {}

  get #open(): Edit[] {
    return [...this.#edits.values()].filter(({ holds }) => holds === undefined);
  }

  get areOpen(): boolean {
    return this.#open.length > 0;
  }

  async #hasList({ kind, attributes, frames, handle }: Match): Promise<boolean> {
    if (kind !== 'text' || attributes.autocomplete !== 'off') return kind === 'combobox';
    return unlessOutOfReach(this.frames.call(frames, 'hasListBeside', handle), false);
  }

  /** `field` is from before the typing. An empty field for plain text may well use its text up when it is left. */
  async watch(field: Match, target: Target, text: string, line?: number): Promise<void> {
    const { handle, frames, kind = '' } = field;
    const wasWatched = this.#edits.delete(handle);
    const isTypedIn = field.takesText === true || /^(segmented|picker)$/.test(kind);
    if (!isTypedIn || field.attributes.type === 'password' || /[\n\t]/.test(text)) return;
    const isDate = isDateOrTime(text);
    const mayBeSearch = text !== '' && !isDate && (await this.#hasList(field));
    if (field.text === '' && !isDate && !mayBeSearch && !wasWatched) return;
    const now = await unlessOutOfReach(this.frames.call(frames, 'watchEdit', handle, field.text), '');
    // A mask may make another day of it during the typing.
    const holds = isOtherDay(text, now) ? now : undefined;
    this.#edits.set(handle, { field, name: describeTarget(target), text, line, mayBeSearch, holds });
  }

  /** A search is over, but the whole text of an option was meant as a choice. */
  async #isToBeLeft({ field, text, wasUsed, mayBeSearch }: Edit): Promise<boolean> {
    if (wasUsed === true || !mayBeSearch) return !wasUsed;
    const list = this.frames.call(field.frames, 'findOption', field.handle, plainText(text), false);
    return (await unlessOutOfReach(list, undefined))?.option !== undefined;
  }

  async #ask(edit: Edit, leaves: boolean): Promise<void> {
    const { frames, handle } = edit.field;
    const outcome = await unlessOutOfReach(
      this.frames.call(frames, 'outcomeOfEdit', handle, leaves),
      undefined,
    );
    if (outcome?.state === 'lost') edit.holds = outcome.holds;
    else if (outcome?.state !== 'open') this.#edits.delete(handle);
  }

  /** Call it before input that may take the page away. */
  async collect(): Promise<void> {
    for (const edit of this.#open) await this.#ask(edit, false);
  }

  #noteUse(): void {
    for (const edit of this.#open) edit.wasUsed = true;
  }

  /** A scenario that finds the old value in the field knows of it. */
  noteSearch({ purpose, reads }: Query, matches: Match[]): void {
    const own = matches.filter(({ handle }) => this.#edits.has(handle));
    if (own.length === 0 && purpose !== 'point' && purpose !== 'field') this.#noteUse();
    for (const { handle, text } of reads ? own : []) {
      const edit = this.#edits.get(handle);
      if (text === (edit?.holds ?? edit?.field.text) && text !== edit?.text) this.#edits.delete(handle);
    }
  }

  /** So does one that checks the page for either value. */
  noteReading(wanted: string): void {
    this.#noteUse();
    const isWanted = (value: string): boolean =>
      value !== '' &&
      new RegExp(`(?<![\\p{L}\\p{N}])${escapeRegExp(value)}(?![\\p{L}\\p{N}])`, 'u').test(wanted);
    for (const [handle, { field, text }] of this.#edits)
      if ([field.text, text].map(plainText).some(isWanted)) this.#edits.delete(handle);
  }

  /** At a scenario's end. With `leaves`, a field that it ends in is left. Gives the first edit that was lost unnoticed. */
  async finish(leaves: boolean): Promise<StepError | undefined> {
    for (const edit of this.#open) await this.#ask(edit, leaves && (await this.#isToBeLeft(edit)));
    const lost = [...this.#edits.values()].find(
      ({ holds, mayBeSearch, wasUsed }) => holds !== undefined && !(mayBeSearch && wasUsed),
    );
    this.#edits.clear();
    return lost && lostEditError(lost);
  }
}
