import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectPath } from '../common/errors/thrown.js';
import { githubAnnotation } from '../common/text/github.js';
import { codeBlock, markdownText } from '../common/text/markdown.js';
import { formatDuration, nameUsers } from '../common/text/phrases.js';
import { describeFailure } from './describe-failure.js';
import { foldedFailuresOf } from './failure-order.js';
import type { RunResult } from './result-types.js';
import { attemptToShow, countTests, rerunCommand, testStatus } from './verdicts.js';

const MOST_IN_SUMMARY = 50;

/** On GitHub Actions: an annotation for each failure, and a summary for the job's page. */
export function reportToGitHub(
  run: RunResult,
  root: string,
  env: NodeJS.ProcessEnv,
  print: (line: string) => void,
): void {
  if (env.GITHUB_ACTIONS !== 'true') return;
  const inRepository = (file: string): string => projectPath(env.GITHUB_WORKSPACE ?? root, join(root, file));
  const sections: string[] = [];
  for (const test of run.tests) {
    const attempt = attemptToShow(test);
    const failures = (attempt ? foldedFailuresOf(attempt) : []).map(({ users, failure }) => ({
      who: nameUsers(users.map(({ plan }) => plan.id)),
      failure,
    }));
    if (failures.length === 0) continue;
    const status = testStatus(test);
    for (const { who, failure } of failures) {
      const level = status === 'flaky' || failure.kind === 'blocked' ? 'warning' : 'error';
      print(
        githubAnnotation(
          level,
          {
            file: inRepository(failure.file),
            line: failure.line,
            title: `${test.plan.name}: ${who}`,
          },
          describeFailure(failure),
        ),
      );
    }
    const text = failures.map(({ who, failure }) => `${who}: ${describeFailure(failure)}`).join('\n\n');
    sections.push(`### ${markdownText(test.plan.name)} (${status})\n\n${codeBlock(text)}`);
  }
  for (const { file, line, cause, fix = '' } of run.problems)
    print(
      githubAnnotation(
        'error',
        { file: file && inRepository(file), line, title: 'Kraken could not run' },
        `${cause}\n${fix}`,
      ),
    );

  const counts = Object.entries(countTests(run))
    .filter(([, amount]) => amount > 0)
    .map(([status, amount]) => `${amount} ${status}`);
  const rerun = rerunCommand(run);
  const summary = [
    `## Kraken: ${counts.join(', ') || 'no tests'}`,
    `${formatDuration(run.end - run.header.time)}, seed ${run.header.seed}`,
    ...sections.slice(0, MOST_IN_SUMMARY),
    ...(rerun ? [codeBlock(rerun, 'sh')] : []),
  ];
  if (env.GITHUB_STEP_SUMMARY) appendFileSync(env.GITHUB_STEP_SUMMARY, `${summary.join('\n\n')}\n`);
}
