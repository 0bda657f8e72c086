// What the cells of a list's items show.
import { quote } from '../../common/text/phrases.js';
import { isChoice } from '../../screen/choices.js';
import type { Match } from '../../screen/screen.js';
import type { Subject, Test } from '../matchers.js';
import { subjectOf } from '../screen/expect.js';

/** One item of a list: for each column, the first element of that name in it. */
export type Item = (Match | null)[];

export const shownText = (cell: Match): string | undefined =>
  subjectOf(cell).element?.isReadable ? cell.text : undefined;

/** A switch may show both of these words, whichever state it has. */
const STATE_WORDS = /^(?:(no|off)\s*(yes|on)|(yes|on)\s*(no|off))$/i;

/** A checkbox has no text but its state. */
export function comparedText(cell: Match): string | undefined {
  const text = shownText(cell);
  const [, no, yes, yesFirst, noLast] = STATE_WORDS.exec(text ?? '') ?? [];
  if (cell.checked !== undefined && (no ?? noLast))
    return cell.checked === true ? (yes ?? yesFirst) : (no ?? noLast);
  const isBox =
    text !== undefined && cell.checked !== undefined && !cell.isPicture && (text === '' || isChoice(cell));
  return isBox ? String(cell.checked) : text;
}

/** Checkboxes with one label still differ by their state. */
export function textWithState(cell: Match): string | undefined {
  const text = comparedText(cell);
  return text !== undefined && text === shownText(cell) && cell.checked === true ? `${text} (checked)` : text;
}

export const isOnlyPictures = (cells: (Match | null | undefined)[]): boolean =>
  cells.some((cell) => cell?.isPicture) && cells.every((cell) => !cell || !comparedText(cell));

export const onlyPicturesIn = (column: string): string =>
  `shows only pictures in ${quote(column)}, so there was nothing to compare`;

/** Links for the row, a second line or a note may follow what a person takes for a cell's value. */
export const withMainTexts = (item: Item): Item =>
  item.map((cell) => {
    const starts = [cell?.text, ...(cell?.otherValues ?? [])].flatMap(
      (text) => text?.split(/ [—–·|(] ?/)[0] ?? [],
    );
    return cell && { ...cell, spellings: [...cell.spellings, ...starts] };
  });

export function fits(item: Item, tests: Test[] = []): boolean {
  const subjectFor = (cell: Match): Subject =>
    subjectOf({
      ...cell,
      spellings: [...cell.spellings, comparedText(cell) ?? '', String(cell.checked ?? '')],
    });
  return tests.every((test, index) => test(item[index] ? subjectFor(item[index]) : undefined));
}
