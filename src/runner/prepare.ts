import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { AndroidSetup } from '../devices/android/preflight.js';
import type { ProblemList } from '../errors/problem.js';
import { makePlan } from '../plan/make-plan.js';
import type { Plan } from '../plan/plan.js';
import type { TestFilter } from '../plan/select.js';
import type { KrakenConfig } from '../project/config.js';
import { encodingDoubts } from '../project/decode.js';
import type { Flags } from '../project/overrides.js';
import { readPropertyFiles } from '../project/property-files.js';
import { loadSettings } from '../project/settings.js';
import { count } from '../text/phrases.js';
import { propertyVariables } from '../values/properties.js';
import type { Prepared } from './run-context.js';

export interface ProjectRequest {
  root: string;
  env: NodeJS.ProcessEnv;
  paths: readonly string[];
  inline?: Map<string, string>;
  /** Settings from code, which beat all others. */
  config?: KrakenConfig;
  /** Every feature of the project, whatever it selects for a run. */
  takesAll?: boolean;
  /** `@only` is about running, not about reading. */
  ignoresOnly?: boolean;
  name?: string;
  only?: TestFilter;
  flags: Flags;
}

/** Reads everything that the user wrote. Starts nothing, and goes on past mistakes so that all are found. */
export async function prepare(
  { root, env, paths, inline, config, takesAll, ignoresOnly = takesAll, name, only, flags }: ProjectRequest,
  problems: ProblemList,
): Promise<Prepared> {
  const settings = await loadSettings(root, flags, env, problems, config);
  const properties = {
    files: await readPropertyFiles(settings, problems),
    variables: propertyVariables(env),
  };
  const selection = {
    paths:
      paths.length > 0 || inline?.size
        ? paths
        : [settings.features ?? [], takesAll && existsSync(join(root, 'features')) ? 'features' : []].flat(),
    inline,
    ...(!takesAll && { tags: settings.tags, shard: settings.shard }),
    definitions: [settings.definitions ?? []].flat(),
    only,
    name,
  };
  const plan = await makePlan(root, selection, problems);
  plan.notes.push(...encodingDoubts(root));
  if (settings.ignoredConfig)
    plan.notes.push(
      `${settings.ignoredConfig} is ignored: it has none of Kraken's settings, and kraken-node did not read it either.`,
    );
  if (!ignoresOnly) focus(plan, env, problems);
  return { settings, properties, plan };
}

/** `@only` leaves out all other tests. In CI that would pass a suite of which little ran. */
function focus(plan: Plan, env: NodeJS.ProcessEnv, problems: ProblemList): void {
  const focused = plan.tests.filter(({ tags }) => tags.includes('@only'));
  if (focused.length === 0) return;
  if (env.CI && env.CI !== 'false') {
    problems.add(
      ...focused.map(({ uri, line }) => ({
        file: uri,
        line,
        cause: 'this test is tagged @only, which is not allowed in CI',
        fix: 'Remove the tag.',
      })),
    );
    return;
  }
  plan.notes.push(`@only leaves out ${count(plan.tests.length - focused.length, 'other test')}.`);
  plan.tests = focused;
}

/** Checks the apps, tools and devices that the plan's mobile users need. Without such users, loads nothing. */
export async function preparePhones(
  { plan, settings }: Prepared,
  problems: ProblemList,
): Promise<AndroidSetup | undefined> {
  const tests = plan.tests
    .filter(({ skip }) => !skip)
    .map(({ uri, users }) => ({ uri, users: users.filter(({ platform }) => platform === 'mobile') }))
    .filter(({ users }) => users.length > 0);
  if (tests.length === 0) return undefined;
  const { prepareAndroid } = await import('../devices/android/preflight.js');
  return prepareAndroid(tests, settings, problems);
}
