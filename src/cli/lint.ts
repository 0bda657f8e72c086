import { ProblemList } from '../common/errors/problem.js';
import { readProject } from '../plan/read-project.js';
import { colorsFor, printable } from '../report/console/terminal.js';
import { github } from '../tools/lint/formats/github.js';
import { json } from '../tools/lint/formats/json.js';
import { readable } from '../tools/lint/formats/readable.js';
import { lintProject, type LintResult } from '../tools/lint/lint-project.js';
import type { Io } from './io.js';
import type { LintOptions } from './lint-options.js';

/** The `tags` and `shard` settings choose what runs. They must not hide a test from the checks. */
const EVERY_TEST = { tags: '@any or not @any', shard: '1/1' };

export default async function lint(io: Io, paths: string[], options: LintOptions): Promise<number> {
  const { root, env } = io;
  const { format, config, ignore, rulesdir = [], dirs = [], fix = false } = options;
  const result = await lintProject(
    { root, paths, config, ignore, ruleFolders: [...rulesdir, ...dirs], fix },
    async () => {
      const problems = new ProblemList();
      return {
        ...(await readProject(
          { root, env, paths, flags: EVERY_TEST, command: 'lint', ignoresOnly: true },
          problems,
        )),
        problems: problems.all,
      };
    },
  );

  if (format === 'readable' || format === 'stylish') {
    io.stdout.write(readable(result, colorsFor(io.stdout, env), printable));
  } else {
    for (const note of result.notes) io.stderr.write(`${printable(note)}\n`);
    io.stdout.write(await forMachines(format, result, io));
  }
  return result.files.some(({ findings }) => findings.some(({ severity }) => severity === 'error')) ? 1 : 0;
}

async function forMachines(
  format: LintOptions['format'],
  result: LintResult,
  { root, env }: Io,
): Promise<string> {
  if (format === 'json') return json(result, root);
  if (format === 'github') return printable(github(result, root, env.GITHUB_WORKSPACE));
  const { junit } = await import('../tools/lint/formats/junit.js');
  return junit(result);
}
