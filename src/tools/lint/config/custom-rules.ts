import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Feature } from '@cucumber/messages';
import { z } from 'zod';
import { SetupError } from '../../../common/errors/problem.js';
import { messageOf, placeInProject, projectPath } from '../../../common/errors/thrown.js';
import { firstLine, quote } from '../../../common/text/phrases.js';
import { inTime } from '../../../project/in-time.js';
import { loadProblem } from '../../../project/load-problem.js';
import type { Check, StyleRule } from '../style/rule.js';

/** gherkin-lint's shape of a rule. */
interface RuleModule {
  name: string;
  run: (
    feature: Feature | undefined,
    file: { relativePath: string; lines: string[] },
    options: unknown,
  ) => unknown;
}

const remark = z.object({
  message: z.string(),
  line: z.coerce.number().int().min(1).catch(1),
  fix: z.string().optional().catch(undefined),
});

export async function loadCustomRules(
  root: string,
  folders: readonly string[],
): Promise<Map<string, StyleRule>> {
  const rules = new Map<string, StyleRule>();
  for (const file of folders.flatMap((folder) => codeFilesIn(root, folder))) {
    const module = await importRule(root, file);
    if (!module) continue;
    rules.set(module.name, {
      options: z.unknown().default({}),
      start: (options) => checkOf(module, options, root, file),
    });
  }
  return rules;
}

function codeFilesIn(root: string, folder: string): string[] {
  const path = resolve(root, folder);
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw new SetupError({
      file: folder,
      cause: 'there is no such folder',
      fix: 'Give --rulesdir a folder of rule files.',
    });
  }
  return readdirSync(path)
    .filter((name) => /(?<!\.(?:d|test|spec))\.[cm]?[jt]s$/.test(name))
    .sort()
    .map((name) => projectPath(root, join(path, name)));
}

/** Undefined for a file that only helps the rules beside it. */
async function importRule(root: string, file: string): Promise<RuleModule | undefined> {
  type Exports = { name?: unknown; run?: unknown; default?: Exports } | null | undefined;
  let exported: Exports;
  try {
    const { tsImport } = await import('tsx/esm/api');
    exported = (await inTime(tsImport(pathToFileURL(resolve(root, file)).href, import.meta.url))) as Exports;
  } catch (error) {
    throw new SetupError(await loadProblem(error, root, file));
  }
  // Node finds only some of a CommonJS file's exports by name. All of them are under `default`.
  const candidates = [exported?.default?.default, exported?.default, exported].filter(
    (each) => typeof each === 'object',
  );
  const rule = candidates.find((each) => typeof each?.name === 'string' && typeof each.run === 'function');
  if (rule || candidates.every((each) => each?.name === undefined && each?.run === undefined))
    return rule as RuleModule | undefined;
  throw new SetupError({
    file,
    cause: 'this file exports only half of a rule',
    fix: 'Export a text called name and a function called run.',
  });
}

function checkOf(module: RuleModule, options: unknown, root: string, file: string): Check {
  return async ({ feature, uri, lines }) => {
    const name = quote(module.name);
    let result: unknown;
    try {
      result = await inTime(module.run(feature, { relativePath: uri, lines: [...lines] }, options));
    } catch (error) {
      throw new SetupError({
        file,
        ...placeInProject(error instanceof Error ? (error.stack ?? '') : '', root),
        cause: `the rule ${name} failed on ${uri}: ${firstLine(messageOf(error))}`,
        fix: 'Correct the code there, or switch the rule off.',
      });
    }
    const remarks = z.array(remark).safeParse([result || []].flat());
    if (remarks.success) return remarks.data;
    throw new SetupError({
      file,
      cause: `the rule ${name} returned something other than findings for ${uri}`,
      fix: 'Return a list of { message, line }.',
    });
  };
}
