import type { Tag } from '@cucumber/messages';
import { SetupError } from '../common/errors/problem.js';
import { listOf } from '../common/text/phrases.js';
import { PLATFORMS, type Platform, type SourceLine } from '../protocol/plan.js';
import { MAX_USERS_PER_TEST, pastLimit } from './limits.js';

const USER_TAG = /^@user(\d+)$/i;
/** Word processors turn the hyphen into a dash. */
const CROWD_TAG = /^@user\d+[-\u2010-\u2014](?:user)?\d+$/i;

/** `@User01` and `@WEB` mean `@user1` and `@web`. Other tags stay as they are. */
export function normalTag(name: string): string {
  const user = USER_TAG.exec(name)?.[1];
  if (user !== undefined) return `@user${user.replace(/^0+(?=\d)/, '')}`;
  return platformNamed(name) ? name.toLowerCase() : name;
}

function platformNamed(tag: string): Platform | undefined {
  return PLATFORMS.find((platform) => tag.toLowerCase() === `@${platform}`);
}

export function isCrowdTag(name: string): boolean {
  return CROWD_TAG.test(name);
}

export function isPlatformTag(name: string): boolean {
  return platformNamed(name) !== undefined;
}

/** The one user that these tags name, or the members of the one crowd. */
export function usersNamed(tags: readonly Tag[], place: SourceLine): number[] {
  const names: string[] = [];
  for (const tag of tags) {
    if (!USER_TAG.test(tag.name) && !isCrowdTag(tag.name)) continue;
    const normal = normalTag(tag.name);
    if (!names.includes(normal)) names.push(normal);
  }
  const name = names[0];
  if (name === undefined) {
    const lookalike = tags.find(({ name }) => /^@u\w*[-_]?\d+$|^@user($|s?\d)/i.test(name));
    throw new SetupError({
      ...place,
      cause: `this scenario has no user tag${lookalike ? ` (${lookalike.name} is not one)` : ''}`,
      fix: 'Say who runs it on the line above, such as: @user1 @web',
    });
  }
  if (names.length > 1) {
    throw new SetupError({
      ...place,
      cause: `this scenario has more than one user tag: ${listOf(names)}`,
      fix: 'Give each user a scenario of their own, or name a crowd, such as @user2-5. Steps that all users take can go in a Background.',
    });
  }
  const [first = 0, last = first] = name.match(/\d+/g)?.map(Number) ?? [];
  if (first < 1 || !Number.isSafeInteger(last)) {
    throw new SetupError({ ...place, cause: `${name} is not a user`, fix: 'Number users from @user1 up.' });
  }
  if (last < first) {
    throw new SetupError({ ...place, cause: `${name} counts down`, fix: `Write @user${last}-${first}.` });
  }
  if (last - first >= MAX_USERS_PER_TEST) throw tooManyUsers(place);
  return first === last ? [first] : Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

export function tooManyUsers(place: SourceLine): SetupError {
  return pastLimit(
    place,
    'this test has',
    MAX_USERS_PER_TEST,
    'users',
    'Each user is a process. Use fewer, or several tests.',
  );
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
