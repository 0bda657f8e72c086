import type { Tag } from '@cucumber/messages';
import { SetupError } from '../errors/problem.js';
import { listOf } from '../text/phrases.js';
import { PLATFORMS, type Platform } from './plan.js';

const USER_TAG = /^@user(\d+)$/i;

/** `@User01` and `@WEB` mean `@user1` and `@web`. Other tags stay as they are. */
export function normalTag(name: string): string {
  const user = USER_TAG.exec(name)?.[1];
  if (user !== undefined) return `@user${Number(user)}`;
  return platformNamed(name) ? name.toLowerCase() : name;
}

function platformNamed(tag: string): Platform | undefined {
  return PLATFORMS.find((platform) => tag.toLowerCase() === `@${platform}`);
}

interface Place {
  file: string;
  line: number;
}

export function userOf(tags: readonly Tag[], place: Place): number {
  const ids = [...new Set(tags.flatMap(({ name }) => USER_TAG.exec(name)?.[1] ?? []).map(Number))];
  const [id] = ids;
  if (id === undefined) {
    const lookalike = tags.find(({ name }) => /^@u\w*[-_]?\d+$|^@user$/i.test(name));
    throw new SetupError({
      ...place,
      cause: `this scenario has no user tag${lookalike ? ` (${lookalike.name} is not one)` : ''}`,
      fix: 'Say who runs it on the line above, such as: @user1 @web',
    });
  }
  if (ids.length > 1) {
    throw new SetupError({
      ...place,
      cause: `this scenario has more than one user tag: ${listOf(ids.map((each) => `@user${each}`))}`,
      fix: 'Give each user a scenario of their own. Steps that all of them take can go in a Background.',
    });
  }
  if (id < 1 || !Number.isSafeInteger(id)) {
    throw new SetupError({
      ...place,
      cause: `@user${id} is not a user`,
      fix: 'Number users from @user1 up.',
    });
  }
  return id;
}

/** `levels` holds the tags of the examples, scenario, rule and feature. The nearest platform tag wins. */
export function platformOf(levels: readonly (readonly Tag[])[], file: string): Platform | undefined {
  for (const tags of levels) {
    const platforms = [...new Set(tags.flatMap(({ name }) => platformNamed(name) ?? []))];
    if (platforms.length > 1) {
      throw new SetupError({
        file,
        line: tags[0]?.location.line,
        cause: `more than one platform is named: ${listOf(platforms.map((platform) => `@${platform}`))}`,
        fix: 'Keep one. A user runs on one platform.',
      });
    }
    if (platforms[0]) return platforms[0];
  }
  return undefined;
}
