// A title's text is known from the step itself, so a check that it lacks another text would pass on any page.
import { plainText } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { NotYet } from '../../screen/retry.js';
import type { Match, Query, Screen } from '../../screen/screen.js';

/** A title may have an icon's name or a count beside it. */
const MOST_EXTRA_LETTERS = 30;

const isTitleWith = (text: string, name: string): boolean =>
  text.includes(name) && text.length <= name.length + MOST_EXTRA_LETTERS;

export function isOnlyTitle(
  { locator }: Target,
  { spellings, kind, hidden, takesText, attributes }: Match,
): boolean {
  const [name, texts] = [plainText(locator.value.replace(/^\w+=/, '')), spellings.map(plainText)];
  // A menu's button may go on showing its name.
  const isMenu = kind === 'combobox' && !takesText && texts.includes(name);
  // An avatar has its person's name.
  if (!hidden && attributes.alt === name) return true;
  return !hidden && (kind ? isMenu : texts.some((text) => isTitleWith(text, name)));
}

/** Throws NotYet if the match is only a title, and the part that it heads has an unwanted text. Gives whether a virtual list in that part may have more. */
export async function requireNoneUnderTitle(
  screen: Screen,
  target: Target,
  match: Match,
  isUnwanted: (text: string) => boolean,
  options: Pick<Query, 'scrollsThrough'>,
): Promise<boolean> {
  const { locator, scopes } = target;
  if (!isOnlyTitle(target, match)) return false;
  const part = await screen.read([...scopes, { kind: 'element', locator }], '', options);
  const isUnclear = part.scopeMiss !== undefined;
  const {
    spellings,
    beside = [],
    hasVirtualList,
  } = isUnclear ? await screen.read(scopes, '', options) : part;
  const requireNoneIn = (wholes: string[], where: string): void => {
    const texts = [...wholes.flatMap((each) => each.split('\n')), ...wholes].map(plainText);
    const unwanted = texts.find((each) => each !== '' && isUnwanted(each));
    if (unwanted !== undefined)
      throw new NotYet(
        `${describeTarget(target)} is only a title, and ${where} shows ${quote(unwanted.slice(0, 200))}`,
      );
  };
  requireNoneIn(
    spellings,
    !isUnclear ? 'its part' : part.scopeMiss?.count ? 'one of several. The screen' : 'the screen',
  );
  requireNoneIn([...(part.beside ?? []), ...beside], 'a part that it may stand for');
  return hasVirtualList === true;
}
