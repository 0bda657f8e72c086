// Empties or fills in a field that is made of several inputs, such as the boxes of a code.
import { quote } from '../../common/text/phrases.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet, retry, withoutRetry } from '../retry.js';
import type { Match } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import { unlessOutOfReach } from './driver-errors.js';
import { isSameValue } from './same-value.js';

/** Without those that the page has taken away. */
async function partsNow({ frames }: BrowserScreen, field: Match): Promise<Match[]> {
  const parts: Match[] = [];
  for (const handle of field.parts?.handles ?? []) {
    const part = await unlessOutOfReach(frames.call(field.frames, 'matchWithHandle', handle), undefined);
    if (part) parts.push({ ...part, frames: field.frames });
  }
  return parts;
}

/** From the last input, as a person does. A code's boxes may give the focus to no other. */
export async function clearParts(screen: BrowserScreen, field: Match, target: Target): Promise<void> {
  const lastFilled = async (): Promise<Match | undefined> =>
    (await partsNow(screen, field)).findLast(({ text }) => text !== '');
  for (let tries = field.parts?.handles.length ?? 0; tries > 0; tries--) {
    const part = await lastFilled();
    if (!part) return;
    await screen.pointer.approach(part, target);
    await screen.keyboard.typeInto(part, target, '', true);
  }
  await withoutRetry(() =>
    retry(screen.host.waitTimeout, async () => {
      const part = await lastFilled();
      if (part) throw new NotYet(`${describeTarget(target)} still holds ${quote(part.text)}`);
    }),
  );
}

export async function fillCode(
  screen: BrowserScreen,
  field: Match,
  target: Target,
  code: string,
): Promise<void> {
  await clearParts(screen, field, target);
  await screen.pointer.approach(field, target);
  await screen.keyboard.typeInto(field, target, code, true);
  const [first, ...others] = await partsNow(screen, field);
  // Boxes that do not hand the focus on get a digit each.
  if (!/^\d+$/.test(code) || !first?.text || others.some(({ text }) => text !== '')) return;
  await withoutRetry(async () => {
    if (first.text !== code.charAt(0)) await screen.keyboard.typeInto(first, target, code.charAt(0), true);
    for (const [index, part] of others.slice(0, code.length - 1).entries())
      await screen.keyboard.typeInto(part, target, code.charAt(index + 1), true);
  });
}

/** Undefined unless the value has one for each input, as "10:30" has. A date may have the separator in it too. */
export function valuesForParts({ parts }: Match, value: string): string[] | undefined {
  if (!parts?.separator) return undefined;
  const values = value.split(parts.separator === ':' ? ':' : ` ${parts.separator} `);
  return values.length === parts.handles.length ? values : undefined;
}

export async function fillParts(
  screen: BrowserScreen,
  field: Match,
  target: Target,
  value: string,
  values: string[],
): Promise<void> {
  await screen.pointer.approach(field, target);
  await withoutRetry(async () => {
    for (const [index, part] of (await partsNow(screen, field)).entries())
      await screen.keyboard.typeInto(part, target, values[index]?.trim() ?? '', true);
    await retry(screen.host.waitTimeout, async () => {
      const texts = (await partsNow(screen, field)).map(({ text }) => text);
      if (!texts.every((text, index) => isSameValue(text, values[index] ?? '')))
        throw new NotYet(
          `${describeTarget(target)} did not take ${quote(value)}: it shows ${texts.map(quote).join(' and ')}`,
        );
    });
  });
}
