import type { Pickle, Tag } from '@cucumber/messages';
import { SetupError } from '../common/errors/problem.js';
import { byLikeness } from '../common/text/nearest.js';
import { listOf } from '../common/text/phrases.js';
import { ownBrowserOf } from '../project/settings.js';
import { BROWSER_NAMES, type BrowserName } from '../protocol/config.js';
import type { PlannedTest, PlannedUser } from '../protocol/plan.js';
import type { Settings } from '../protocol/settings.js';

const BROWSER_TAG = /^@browser[:=](.+)$/i;
const CHOICES = listOf([...BROWSER_NAMES], 'or');

/** A tag that is nothing like a browser's name may be the project's own. One that is close to it is a slip. */
function browserNamed({ name: tag, location }: Tag, file: string): BrowserName | undefined {
  const name = BROWSER_TAG.exec(tag)?.[1];
  const [best] = name === undefined ? [] : byLikeness(name, BROWSER_NAMES);
  if (!best || best.edits > 2) return undefined;
  if (best.edits === 0) return best.text as BrowserName;
  throw new SetupError({
    file,
    line: location.line,
    cause: `${tag} names no browser`,
    fix: `Write @browser:${best.text}.`,
  });
}

/** `levels` holds the tags of the examples, scenario, rule and feature. The nearest browser tag wins. */
export function browserOf(levels: readonly (readonly Tag[])[], file: string): BrowserName | undefined {
  for (const tags of levels) {
    const browsers = [...new Set(tags.flatMap((tag) => browserNamed(tag, file) ?? []))];
    if (browsers.length > 1)
      throw new SetupError({
        file,
        line: tags[0]?.location.line,
        cause: `more than one browser is named: ${listOf(browsers)}`,
        fix: `Keep one. To run on each, use --browser ${browsers.join(',')}.`,
      });
    if (browsers[0]) return browsers[0];
  }
  return undefined;
}

export function unknownBrowserRemarks({ uri, tags }: PlannedTest): string[] {
  return tags
    .filter(
      (tag) =>
        BROWSER_TAG.test(tag) &&
        !BROWSER_NAMES.some((name) => tag.toLowerCase().slice('@browser:'.length) === name),
    )
    .map((tag) => `${uri}: ${tag} chooses no browser. Kraken knows ${CHOICES}.`);
}

/** With a list of browsers, a copy of each test for each of them. A test that the list does not affect runs once. */
export function onEachBrowser(tests: PlannedTest[], settings: Settings): PlannedTest[] {
  const browsers = [...new Set([settings.browser ?? []].flat())];
  const followsList = (user: PlannedUser): boolean =>
    user.platform === 'web' && !ownBrowserOf(settings, user);
  // With one browser the tests stay as they are, and its tag still selects them.
  if (browsers.length < 2)
    return tests.map((test) =>
      test.users.some(followsList)
        ? { ...test, tags: [...new Set([...test.tags, ...browsers.map((name) => `@browser:${name}`)])] }
        : test,
    );
  return browsers.flatMap((browser, index) =>
    tests.flatMap((test) =>
      test.users.some(followsList) ? copyFor(browser, test, followsList) : index === 0 ? test : [],
    ),
  );
}

function copyFor(
  browser: BrowserName,
  test: PlannedTest,
  followsList: (user: PlannedUser) => boolean,
): PlannedTest {
  const tag = `@browser:${browser}`;
  const copyPickle = (pickle: Pickle, isTagged: boolean): Pickle => ({
    ...pickle,
    id: `${browser}/${pickle.id}`,
    name: `${pickle.name} [${browser}]`.trim(),
    tags: isTagged
      ? [...pickle.tags, { name: tag, astNodeId: pickle.astNodeIds[0] ?? pickle.id }]
      : pickle.tags,
  });
  return {
    ...test,
    browser,
    id: `${test.id} [${browser}]`,
    name: `${test.name} [${browser}]`,
    tags: [...new Set([...test.tags, tag])],
    users: test.users.map((user) => ({
      ...user,
      ...(followsList(user) && { browser }),
      pickles: user.pickles.map((pickle) => copyPickle(pickle, followsList(user))),
    })),
  };
}
