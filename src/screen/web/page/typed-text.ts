// Whether a field took what was typed. A page may cut, filter or reshape a text, so only a clear loss counts.
import { quote } from '../../../common/text/phrases.js';

export interface Typing {
  text: string;
  replaces: boolean;
  before: string;
  /** The field's value after each key. */
  values: string[];
  after: string;
  /** The page changed the value between two keys. */
  wasRewritten: boolean;
  isRichText: boolean;
}

/** The end of a sentence about the field, if the text was lost. */
export function whyTextIsLost({
  text,
  replaces,
  before,
  values,
  after,
  wasRewritten,
  isRichText,
}: Typing): string | undefined {
  const hasLetters = /[\p{L}\p{N}]/u.test(text);
  const core = (each: string): string =>
    hasLetters
      ? each
          .normalize('NFD')
          .toLowerCase()
          .replace(/[^\p{L}\p{N}]/gu, '')
      : each.replace(/[\r\n\t]/g, '');
  const [typed, old, now, held] = [core(text), core(before), core(after), values.map(core)];
  if (text === '')
    return replaces && after === before && /[\p{L}1-9]/u.test(after) ? 'kept its text' : undefined;
  if (typed === '') return undefined;

  if (now === old && !(replaces && now === typed)) {
    // A field that is emptied at the end, as by Enter, or that is put back within its limits, did take the text.
    const start = Array.from(typed).slice(0, 2).join('');
    const tookIt =
      held.some((value) => value !== old && value.includes(start)) ||
      (replaces && !isRichText && old !== '' && typed.startsWith(old));
    return tookIt && (typed !== start || /\s$/.test(text) || !replaces || held[held.length - 1] === old)
      ? undefined
      : 'did not take the text';
  }
  if (replaces && isRichText && old !== '' && now.includes(old) && now.length >= old.length + typed.length)
    return 'kept its old text';
  if (now === '' && held.every((value) => value === '' || value === old)) return 'did not take the text';
  // A date picker may write out a whole date after the first key. The other keys then follow that.
  const isGarbled =
    replaces &&
    /^\d{5,}$/.test(typed) &&
    !now.includes(typed) &&
    now.length >= typed.length + 4 &&
    now.endsWith(typed.slice(-5));
  if (isGarbled) return `was rewritten by the page during the typing, and holds ${quote(after)}`;
  const rest = old !== '' && now.startsWith(old) ? now.slice(old.length) : now;
  const lostItsStart =
    wasRewritten && !now.includes(typed) && rest !== '' && typed.endsWith(rest) && !/[,;\n]/.test(text);
  return lostItsStart ? 'was reset by the page during the typing, and lost the start of the text' : undefined;
}
