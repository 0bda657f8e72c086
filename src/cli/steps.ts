import { ProblemList, SetupError } from '../common/errors/problem.js';
import { count } from '../common/text/phrases.js';
import { readProject } from '../plan/read-project.js';
import { PLATFORMS } from '../protocol/plan.js';
import { colorsFor, printable } from '../report/console/terminal.js';
import { hintForUndefined } from '../steps/nearest-step.js';
import { catalogOf, serves, usesIn, type CatalogEntry, type StepUse } from '../tools/steps/catalog.js';
import { projectSteps } from '../tools/steps/project-steps.js';
import { snippetsFor } from '../tools/steps/snippets.js';
import { usesTypeScript, writeSnippets } from '../tools/steps/write-snippets.js';
import type { Io } from './io.js';

interface StepsOptions {
  platform?: string;
  missing?: boolean;
  write?: boolean;
  unused?: boolean;
  json?: boolean;
}

export default async function steps(
  io: Io,
  words: string[],
  { platform, missing, write, unused, json }: StepsOptions,
): Promise<number> {
  const { root, env, stdout } = io;
  const platforms = PLATFORMS.filter((each) => platform === undefined || each === platform.replace('@', ''));
  if (platforms.length === 0)
    throw new SetupError({ cause: `There is no platform ${platform}.`, fix: 'Use web, mobile or api.' });
  const problems = new ProblemList();
  // A step that only a parked feature uses is not dead.
  const project = await readProject({ root, env, paths: [], flags: {}, takesAll: true }, problems);
  if (missing ?? write ?? unused) problems.throwIfAny();
  const catalog = catalogOf(
    new Map(
      await Promise.all(platforms.map(async (each) => [each, await projectSteps(project, each)] as const)),
    ),
  );
  const uses = usesIn(project.plan).filter((use) => platforms.includes(use.platform));
  if (missing ?? write)
    return showMissing(
      io,
      uses.filter((use) => !catalog.some((entry) => serves(entry, use))),
      catalog,
      { write, json },
    );

  const listed = catalog
    .filter((entry) => !unused || (entry.line !== undefined && !uses.some((use) => serves(entry, use))))
    .filter(({ pattern, about = '', group }) =>
      words.every((word) => `${pattern} ${about} ${group}`.toLowerCase().includes(word.toLowerCase())),
    );
  if (json) stdout.write(`${JSON.stringify(listed, null, 2)}\n`);
  else
    stdout.write(
      listed.length > 0 ? listing(io, listed) : unused ? 'Every definition is used.\n' : 'No step matches.\n',
    );
  return unused && listed.length > 0 ? 1 : 0;
}

function listing({ stdout, env }: Io, entries: CatalogEntry[]): string {
  const colors = colorsFor(stdout, env);
  const groups = [...new Set(entries.map(({ group }) => group))].map((group) => {
    const own = entries.filter((entry) => entry.group === group);
    const lines = own.map(
      ({ pattern, about = '', line }) =>
        `  ${printable(pattern)}  ${colors.dim(line === undefined ? about.replace(/\[(.*?)\]\(.*?\)/g, '$1') : `line ${line}`)}\n`,
    );
    return `${colors.bold(group)} ${colors.dim(own[0]?.platforms.map((each) => `@${each}`).join(' '))}\n${lines.join('')}`;
  });
  return groups.join('\n');
}

function showMissing(
  { root, stdout }: Io,
  uses: StepUse[],
  catalog: CatalogEntry[],
  { write, json }: StepsOptions,
): number {
  const snippets = snippetsFor(uses);
  const typescript = usesTypeScript(root);
  if (write) {
    for (const platform of PLATFORMS) {
      const own = snippets.filter(({ use }) => use.platform === platform);
      if (own.length > 0)
        stdout.write(
          `Added ${count(own.length, 'pending step')} to ${writeSnippets(root, platform, own)}.\n`,
        );
    }
  } else if (json) {
    stdout.write(
      `${JSON.stringify(
        snippets.map(({ use, pattern, code }) => ({ ...use, pattern, snippet: code(typescript) })),
        null,
        2,
      )}\n`,
    );
  } else {
    for (const { use, code } of snippets) {
      const own = catalog
        .filter(({ line, platforms }) => line !== undefined && platforms.includes(use.platform))
        .map(({ pattern }) => pattern);
      const hint = hintForUndefined(use.text, use.platform, own);
      stdout.write(
        printable(
          `// ${use.file}:${use.line}, for @${use.platform} users.${hint ? ` ${hint}` : ''}\n${code(typescript)}\n`,
        ),
      );
    }
  }
  if (snippets.length === 0 && !json) stdout.write('Every step is defined.\n');
  return snippets.length > 0 && !write ? 1 : 0;
}
