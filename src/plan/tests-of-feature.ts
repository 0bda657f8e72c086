import type { Feature, Pickle, Rule, Scenario } from '@cucumber/messages';
import { SetupError, type Problem } from '../common/errors/problem.js';
import { groupBy } from '../common/group-by.js';
import type { BrowserName } from '../protocol/config.js';
import type { PlannedTest, PlannedUser, Platform } from '../protocol/plan.js';
import { browserOf } from './browsers.js';
import { asMember } from './crowd.js';
import { Budget, MAX_USERS_PER_TEST } from './limits.js';
import { phaseOf, PHASES } from './phases.js';
import { isCrowdTag, normalTag, platformOf, tooManyUsers, usersNamed } from './user-tags.js';

interface Part {
  /** Absent for a set-up or clean-up scenario that names no user. */
  user: number | undefined;
  platform: Platform | undefined;
  browser: BrowserName | undefined;
  line: number;
  pickle: Pickle;
}

/** One test for each rule, and one for the scenarios that are in no rule. */
export function testsOfFeature(uri: string, feature: Feature, pickles: readonly Pickle[]): PlannedTest[] {
  const picklesByScenario = groupBy(pickles, ({ astNodeIds }) => astNodeIds[0]);
  const budget = new Budget();
  const problems = new Map<string, Problem>();
  const rules = feature.children.flatMap(({ rule }) => rule ?? []);

  const partsIn = (rule: Rule | undefined): Part[] =>
    (rule ?? feature).children.flatMap(({ scenario }) => {
      if (!scenario || budget.isSpent) return [];
      try {
        return partsOf(uri, feature, rule, scenario, picklesByScenario.get(scenario.id) ?? [], budget);
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        for (const problem of error.problems) problems.set(`${problem.line} ${problem.cause}`, problem);
        return [];
      }
    });
  const loose = partsIn(undefined);
  const isMain = ({ pickle }: Part): boolean => phaseOf(pickle) === 'main';
  const shared = loose.filter((part) => !isMain(part));

  const tests = [undefined, ...rules].flatMap((rule): PlannedTest[] => {
    // The feature's own set-up and clean-up go with each of its rules.
    const parts = rule ? [...shared, ...partsIn(rule)] : loose;
    const first = parts.find(isMain);
    if (!first) return [];
    const users = usersOf(uri, withHelper(parts), (problem) => problems.set(`${problem.line}`, problem));
    const line = rule?.location.line ?? (rules.length > 0 ? first.line : feature.location.line);
    if (users.length > MAX_USERS_PER_TEST) throw tooManyUsers({ file: uri, line });
    const tags = new Set<string>();
    for (const user of users)
      for (const pickle of user.pickles) for (const tag of pickle.tags) tags.add(tag.name);
    const name = [feature.name, rule?.name].filter(Boolean).join(' › ') || uri;
    return [
      {
        id: rules.length > 0 ? `${uri}:${line}` : uri,
        name,
        uri,
        line,
        tags: [...tags],
        users,
        ...((tags.has('@skip') || tags.has('@pending')) && { skip: true }),
      },
    ];
  });
  if (problems.size > 0) throw new SetupError([...problems.values()]);
  return tests;
}

function partsOf(
  file: string,
  feature: Feature,
  rule: Rule | undefined,
  scenario: Scenario,
  pickles: Pickle[],
  budget: Budget,
): Part[] {
  const { line } = scenario.location;
  if (pickles.length === 0) {
    throw new SetupError({
      file,
      line,
      cause: 'this scenario would never run: its examples have no rows',
      fix: 'Add a row under the header, or remove the examples.',
    });
  }
  const examplesByRow = new Map(
    scenario.examples.flatMap((table) => table.tableBody.map(({ id }) => [id, table])),
  );
  return pickles.flatMap((pickle): Part[] => {
    const levels = [examplesByRow.get(pickle.astNodeIds[1] ?? ''), scenario, rule, feature].map(
      (node) => node?.tags ?? [],
    );
    const isAnonymous = phaseOf(pickle) !== 'main' && !pickle.tags.some(({ name }) => /^@user\d/i.test(name));
    const browser = browserOf(levels, file);
    if (isAnonymous)
      return [
        { user: undefined, platform: platformOf(levels.slice(0, 2), file) ?? 'api', browser, line, pickle },
      ];
    const users = usersNamed(levels.flat(), { file, line });
    const platform = platformOf(levels, file);
    const isCrowd = pickle.tags.some(({ name }) => isCrowdTag(name));
    budget.spend({ file, line }, users.length * Math.max(pickle.steps.length, 1));
    return users.map((user) => ({
      user,
      platform,
      browser,
      line,
      pickle: isCrowd ? asMember(pickle, user) : pickle,
    }));
  });
}

/** Set-up and clean-up that name no user get a user of their own for each platform, numbered after the last. */
function withHelper(parts: Part[]): (Part & { user: number })[] {
  const last = parts.reduce((highest, { user = 0 }) => Math.max(highest, user), 0);
  const platforms = [
    ...new Set(parts.filter(({ user }) => user === undefined).map(({ platform }) => platform)),
  ];
  return PHASES.flatMap((phase) => parts.filter(({ pickle }) => phaseOf(pickle) === phase)).map((part) => ({
    ...part,
    user: part.user ?? last + 1 + platforms.indexOf(part.platform),
  }));
}

function usersOf(
  file: string,
  parts: (Part & { user: number })[],
  report: (problem: Problem) => void,
): PlannedUser[] {
  const byUser = [...groupBy(parts, ({ user }) => user)].sort(([a], [b]) => a - b);
  return byUser.map(([id, own]) => {
    const tagged = own.find(({ platform }) => platform);
    const platform = tagged?.platform ?? 'mobile';
    const other = own.find((part) => part.platform && part.platform !== platform);
    if (other) {
      report({
        file,
        line: other.line,
        cause: `user ${id} is @${other.platform} here, but @${platform} at line ${tagged?.line}`,
        fix: 'A user stays on one platform. Give this scenario another user number.',
      });
    }
    const [chosen, ...further] = platform === 'web' ? own.filter(({ browser }) => browser) : [];
    const differing = further.find(({ browser }) => browser !== chosen?.browser);
    if (differing) {
      report({
        file,
        line: differing.line,
        cause: `user ${id} is on ${differing.browser} here, but on ${chosen?.browser} at line ${chosen?.line}`,
        fix: 'A user stays on one browser. Give this scenario another user number, or a Rule of its own.',
      });
    }
    const pickles = own.map(({ pickle }) => withNormalTags(pickle, platform));
    return {
      id,
      platform,
      platformIsAssumed: !tagged,
      ...(chosen && { browser: chosen.browser }),
      line: own[0]?.line ?? 1,
      pickles,
    };
  });
}

/** Leaves exactly one platform tag, so that tagged hooks and `--tags` see the platform that is used. */
function withNormalTags(pickle: Pickle, platform: Platform): Pickle {
  const tags = pickle.tags
    .map((tag) => ({ ...tag, name: normalTag(tag.name) }))
    .filter(({ name }) => name === `@${platform}` || !/^@(web|mobile|api)$/.test(name));
  if (!tags.some(({ name }) => name === `@${platform}`)) {
    tags.push({ name: `@${platform}`, astNodeId: pickle.astNodeIds[0] ?? pickle.id });
  }
  return { ...pickle, tags };
}
