import type { Browser } from 'webdriverio';
import { quote } from '../common/text/phrases.js';
import type { LiveAnswers } from '../protocol/live.js';
import type { OutlineEntry } from '../screen/outline.js';
import { dialogText } from '../steps/web/dialogs.js';
import { maskSecretFields } from '../values/secret-fields.js';
import { screenOf } from './screen-of.js';
import type { UserContext } from './user-context.js';
import { writtenName } from './written-name.js';

const LONGEST_TEXT = 100;

/** What the user sees, as lines of roles and names. `timeLimit` bounds the search for names on a large screen. */
export async function outlineOf(
  context: UserContext,
  driver: Browser,
  timeLimit: number,
): Promise<LiveAnswers['outline']> {
  const isWeb = context.assignment.user.platform === 'web';
  const dialog = isWeb ? await dialogText(driver) : undefined;
  if (dialog !== undefined) return { text: `A dialog is open, which says ${quote(dialog)}.`, targets: [] };
  const screen = screenOf(context, driver);
  const [{ entries, isCut }, doubt] = [await screen.outline(timeLimit), await screen.doubt()];
  // Masked before it is cut, since half a secret would not be recognised. The start of a text still finds it.
  const start = (text: string): string => {
    const masked = context.mask(text);
    return masked.length > LONGEST_TEXT
      ? masked.slice(0, LONGEST_TEXT).replace(/\s+\S*$|[\ud800-\udbff]$/, '')
      : masked;
  };
  const ellipsis = (text: string): string => (start(text) === context.mask(text) ? '' : ' …');
  const targetOf = ({ name, isText }: OutlineEntry): string | undefined =>
    name && writtenName(isText ? { ...name, name: start(name.name) } : name);
  const lines = entries.map((entry) => {
    const { depth, role, name, isText, value, states = [] } = entry;
    const parts = [
      role,
      name && `${targetOf(entry)}${isText ? ellipsis(name.name) : ''}`,
      value && `= ${quote(start(value))}${ellipsis(value)}`,
      states.length > 0 && `(${states.join(', ')})`,
    ];
    return '  '.repeat(depth) + parts.filter(Boolean).join(' ');
  });
  const head = isWeb ? [maskSecretFields(await driver.getUrl())] : [];
  return {
    text: [...head, ...(doubt ? [`${doubt}.`] : []), ...lines, ...(isCut ? ['… and more'] : [])].join('\n'),
    targets: [...new Set(entries.flatMap((entry) => targetOf(entry) ?? []))],
  };
}
