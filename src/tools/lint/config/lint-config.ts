import { z } from 'zod';
import { ProblemList, SetupError } from '../../../common/errors/problem.js';
import type { JsonObject } from '../../../common/text/json.js';
import { didYouMean } from '../../../common/text/nearest.js';
import { quote } from '../../../common/text/phrases.js';
import { CHOREOGRAPHY_RULES } from '../../../plan/choreography/rule-names.js';
import type { Finding } from '../../../plan/finding.js';
import type { DataFile, KeyPath } from '../../../project/data-file.js';
import { validate } from '../../../project/validate.js';
import { PLAN_RULES } from '../plan-findings.js';
import { noOptions, type StyleRule } from '../style/rule.js';
import { configLayers } from './layers.js';

export interface RuleSetting {
  level: Finding['severity'] | 'off';
  options: unknown;
}

export type LintConfig = Map<string, RuleSetting>;

const LEVELS = new Map<unknown, RuleSetting['level']>([
  ['on', 'error'],
  ['error', 'error'],
  ['warn', 'warning'],
  ['off', 'off'],
]);

/** The setting of each rule that is named, or every mistake in the config. */
export async function readLintConfig(
  root: string,
  file: string | undefined,
  rules: Map<string, StyleRule>,
): Promise<LintConfig> {
  const config: LintConfig = new Map();
  const problems = new ProblemList();
  for (const layer of configLayers(root, file)) {
    for (const name of Object.keys(layer.data as JsonObject)) {
      await problems.collect(() => config.set(name, settingOf(name, layer, rules, config.get(name))));
    }
  }
  problems.throwIfAny();
  return config;
}

function settingOf(
  name: string,
  { file, data, lineOf }: DataFile,
  rules: Map<string, StyleRule>,
  inherited: RuleSetting | undefined,
): RuleSetting {
  const refuse = (cause: string, fix: string): SetupError =>
    new SetupError({ file, line: lineOf([name]), cause, fix });
  const written = (data as JsonObject)[name];
  const [state, given, ...surplus] = Array.isArray(written) ? written : [written];
  const level = LEVELS.get(state);
  if (level === undefined || surplus.length > 0) {
    throw refuse(
      `${quote(name)} cannot be ${JSON.stringify(written)}`,
      'It must be "on", "error", "warn" or "off", or a list of that and the options.',
    );
  }
  if (PLAN_RULES.includes(name) && level !== 'error') {
    throw refuse(`${quote(name)} is always an error, because such a file cannot run`, 'Remove this entry.');
  }
  const known = [...rules.keys(), ...CHOREOGRAPHY_RULES, ...PLAN_RULES];
  // As in ESLint: a shared config may switch off a custom rule that this project does not load.
  if (!known.includes(name) && level !== 'off') {
    throw refuse(
      `there is no rule ${quote(name)}`,
      didYouMean(name, known) ?? 'Remove it, or name its folder with --rulesdir.',
    );
  }
  if (given === undefined && inherited) return { level, options: inherited.options };
  if (!known.includes(name)) return { level, options: given };

  const schema = z.object({ [name]: rules.get(name)?.options ?? noOptions });
  const lineOfOption = (path: KeyPath): number | undefined => lineOf([name, 1, ...path.slice(1)]);
  return { level, options: validate(schema, { file, data: { [name]: given }, lineOf: lineOfOption })[name] };
}
