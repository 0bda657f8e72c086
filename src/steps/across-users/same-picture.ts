import { decodePng, encodePng, type Bitmap } from '../../common/pictures/bitmap.js';
import { isBlank } from '../../common/pictures/blank.js';
import { nameUsers } from '../../common/text/phrases.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { describeChange, savePair } from '../pictures/compare.js';
import { masksOf, takePicture } from '../pictures/take.js';
import type { Actor } from '../step.js';
import type { Rows } from '../tables.js';
import { expectAgreement } from './agreement.js';
import { describeDifference } from './difference.js';

const decode = (text = ''): Promise<Bitmap> => decodePng(Buffer.from(text, 'base64'));

export async function expectSamePicture(actor: Actor, target: Target, rows: Rows): Promise<void> {
  const [name, users, masks] = [describeTarget(target), actor.usersWithScreens, await masksOf(actor, rows)];

  /** The first user whose picture differs from that of the first of all. */
  async function oddOne(
    texts: (string | undefined)[],
  ): Promise<{ index: number; change: string } | undefined> {
    for (const [index, text] of texts.entries()) {
      const change =
        text !== texts[0] && (await describeChange(actor, await decode(texts[0]), await decode(text)));
      if (change) return { index, change };
    }
    return undefined;
  }

  await expectAgreement(actor, users, {
    name,
    read: async () => (await encodePng(await takePicture(actor, { target, masks }, true))).toString('base64'),
    agree: async (texts) =>
      !(await oddOne(texts)) && !(await Promise.all([...new Set(texts)].map(decode))).some(isBlank),
    async explain(seen, when) {
      if (seen.some(({ problem }) => problem)) return describeDifference(name, users, seen, when);
      const [odd, suffix] = [await oddOne(seen.map(({ text }) => text)), when ? ` (${when})` : ''];
      if (!odd) return `${name} is blank for ${nameUsers(users)}, so this step has checked nothing${suffix}.`;
      const [first, second] = await Promise.all([decode(seen[0]?.text), decode(seen[odd.index]?.text)]);
      await savePair(actor, { labels: [`User ${users[0]}`, `User ${users[odd.index]}`], first, second });
      return `${name} does not look the same for user ${users[odd.index]} as for user ${users[0]}: ${odd.change}${suffix}.`;
    },
  });
}
