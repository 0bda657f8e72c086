// A field may write the value that it was given in its own way, as "2.5" becomes "2.50".

const lettersOf = (text: string): string => text.replace(/\P{L}/gu, '');

const withoutMarks = (text: string): string => text.replace(/[^\p{L}\d]/gu, '');

const partsOf = (text: string): string[] =>
  (text.match(/\p{L}+|\d+/gu) ?? []).map((part) => part.replace(/^0+(?=\d)/, ''));

/** What a text's only number may be, with either decimal mark. */
function numbersOf(text: string): number[] {
  const [number, another] = text.match(/-?\d[\d\s.,']*/g) ?? [];
  if (number === undefined || another !== undefined) return [];
  const withPoint = number.replace(/[\s,']/g, '');
  const withComma = number.replace(/[\s.']/g, '').replace(',', '.');
  const isGrouped = /^-?[^,]+(,\d{3})*(\.\d*)?\s*$/.test(number);
  return [...(isGrouped ? [withPoint] : []), ...(number.includes(',') ? [withComma] : [])]
    .map(Number)
    .filter(Number.isFinite);
}

/** With slashes, a day is read in the browser's own zone, as those in other formats are. */
const timeOf = (text: string): number =>
  /\d{4}/.test(text) && partsOf(text).length > 2
    ? Date.parse(text.replace(/^(\d{4})-(\d\d)-(\d\d)t?/, '$1/$2/$3 '))
    : NaN;

/** Both are dates in digits, and no order of their parts makes them the same. */
export function isOtherDay(typed: string, held: string): boolean {
  const dayOf = (text: string): string | undefined =>
    /^(\d{4}([-/.]\d\d?){2}|(\d\d?[-/.]){2}\d{4})$/.test(text.trim())
      ? partsOf(text).sort().join()
      : undefined;
  const [one, other] = [dayOf(typed), dayOf(held)];
  return one !== undefined && other !== undefined && one !== other;
}

export function isSameValue(typedText: string, heldText: string): boolean {
  const [typed, held] = [typedText.trim().toLowerCase(), heldText.trim().toLowerCase()];
  if (typed === held) return true;
  // A date that does not exist is parsed as a later one.
  if (!/\d/.test(typed) || isOtherDay(typed, held)) return false;
  if (timeOf(typed) === timeOf(held)) return true;
  const [typedNumbers, heldNumbers] = [numbersOf(typed), numbersOf(held)];
  if (typedNumbers.length > 0 && heldNumbers.length > 0)
    return (
      ['', lettersOf(held)].includes(lettersOf(typed)) &&
      typedNumbers.some((number) => heldNumbers.includes(number))
    );
  // A mask adds marks, as to a phone number.
  return typed === withoutMarks(held) || partsOf(typed).join() === partsOf(held).join();
}
