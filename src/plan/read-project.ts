import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ProblemList } from '../common/errors/problem.js';
import { count } from '../common/text/phrases.js';
import { encodingNotes } from '../project/decode.js';
import type { Flags } from '../project/overrides.js';
import { readPropertyFiles } from '../project/property-files.js';
import { loadSettings } from '../project/settings.js';
import type { KrakenConfig } from '../protocol/config.js';
import type { Plan } from '../protocol/plan.js';
import type { PropertySources, Settings } from '../protocol/settings.js';
import { propertyVariables } from '../values/properties.js';
import { onEachBrowser } from './browsers.js';
import { makePlan, type Selection } from './make-plan.js';
import type { TestFilter } from './select.js';

export interface ProjectRequest {
  root: string;
  env: NodeJS.ProcessEnv;
  paths: readonly string[];
  /** Features given as text, by name. */
  inline?: (settings: Settings) => Map<string, string>;
  /** Settings from code, which beat all others. */
  config?: KrakenConfig;
  /** Every feature of the project, whatever it selects for a run. */
  takesAll?: boolean;
  /** For commands that only read the tests, and so must see those without `@only` too. */
  ignoresOnly?: boolean;
  /** With a list of browsers, plan each test on each. */
  isOnEachBrowser?: boolean;
  command?: Selection['command'];
  name?: string;
  only?: TestFilter;
  flags: Flags;
}

/** Reads everything that the user wrote. Starts nothing, and goes on past mistakes so that all are found. */
export async function readProject(
  {
    root,
    env,
    paths,
    inline: inlineFor,
    config,
    takesAll,
    ignoresOnly = takesAll,
    isOnEachBrowser,
    command,
    name,
    only,
    flags,
  }: ProjectRequest,
  problems: ProblemList,
): Promise<ReadProject> {
  const settings = await loadSettings(root, flags, env, problems, config);
  const properties = {
    files: await readPropertyFiles(settings, problems),
    variables: propertyVariables(env),
  };
  const inline = inlineFor?.(settings);
  const selection: Selection = {
    paths:
      paths.length > 0 || inline?.size
        ? paths
        : [settings.features ?? [], takesAll && existsSync(join(root, 'features')) ? 'features' : []].flat(),
    inline,
    ...(!takesAll && { tags: settings.tags, shard: settings.shard }),
    definitions: [settings.definitions ?? []].flat(),
    multiply: isOnEachBrowser ? (tests) => onEachBrowser(tests, settings) : undefined,
    command,
    only,
    name,
  };
  const plan = await makePlan(root, selection, problems);
  plan.notes.push(...encodingNotes(root));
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

/** What a project's files say. */
export interface ReadProject {
  settings: Settings;
  properties: PropertySources;
  plan: Plan;
}
