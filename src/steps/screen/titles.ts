// A title's text is known from the step itself, so a check that it lacks another text would pass on any page.
import { plainText } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { NotYet } from '../../screen/retry.js';
import type { Match, Screen } from '../../screen/screen.js';

/** Throws NotYet if the match is only a title, and the part that it heads has an unwanted text. */
export async function requireNoneUnderTitle(
  screen: Screen,
  target: Target,
  { text, kind, hidden }: Match,
  isUnwanted: (text: string) => boolean,
): Promise<void> {
  const { locator, scopes } = target;
  if (kind || hidden || plainText(text) !== plainText(locator.value.replace(/^heading=/, ''))) return;
  const { spellings } = await screen.read([...scopes, { kind: 'element', locator }], '');
  const texts = [...spellings.flatMap((each) => each.split('\n')), ...spellings].map(plainText);
  const unwanted = texts.find((each) => each !== '' && isUnwanted(each));
  if (unwanted !== undefined)
    throw new NotYet(
      `${describeTarget(target)} is a title, and its part shows ${quote(unwanted.slice(0, 200))}`,
    );
}
