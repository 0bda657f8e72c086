import { count, firstLine, formatDuration } from '../../common/text/phrases.js';
import { OUTLINE_FILE, PAGE_FILE, type LogEvent, type LoggedUserEvent } from '../../protocol/log-events.js';
import { isCrowd, pathOfTest } from '../../protocol/plan.js';
import { attemptLabel } from '../describe-attempt.js';
import type { Listener } from '../event-log.js';
import type { Attempt, EventOf, UserResult } from '../result-types.js';
import type { Results } from '../results.js';
import { REPORTS } from '../run-folder.js';
import { attemptStatus, durationOf } from '../verdicts.js';
import { closingSummary } from './closing-summary.js';
import { groupLabel } from './labels.js';
import { progressLines, type Progress } from './progress.js';
import { printable, type Terminal } from './terminal.js';
import { cucumberCounts, stepLine } from './user-lines.js';
import { CrowdLines } from './crowd-lines.js';

/** Prints the run as it happens. */
export function consoleReporter(terminal: Terminal): Listener {
  const { colors } = terminal;
  let progress: Progress | undefined;
  let sideBySide = false;
  const crowds = new WeakMap<Attempt, CrowdLines>();
  /** When tests run side by side, each line says which it belongs to. */
  const mark = ({ test }: Attempt, { run }: Results): string =>
    sideBySide ? colors.dim(`[${run.tests.indexOf(test) + 1}] `) : '';

  function userText(
    event: LoggedUserEvent,
    user: UserResult,
    { dryRun, run }: EventOf<'run-started'>,
  ): string | undefined {
    switch (event.type) {
      case 'cucumber': {
        const ended = event.envelope.testStepFinished ?? event.envelope.testRunHookFinished;
        return ended && user.current && stepLine(colors, user.current);
      }
      case 'output':
        return printable(event.text).replace(/^/gm, colors.dim('│ '));
      case 'file':
        // The closing summary names those of the users who failed.
        if (event.name === OUTLINE_FILE || event.name === PAGE_FILE) return undefined;
        return colors.dim(`  Saved ${REPORTS}/${run}/${event.path}`);
      case 'warning':
        return colors.yellow(`! ${printable(event.message)}`);
      case 'user-error':
        return event.code === 'setup' || event.code === 'blocked'
          ? undefined
          : colors.red(`✗ ${firstLine(printable(event.message))}`);
      case 'user-finished':
        return dryRun || user.scenarios.length === 0 ? undefined : colors.dim(`  ${cucumberCounts(user)}`);
      default:
        return undefined;
    }
  }

  function onTestStarted(attempt: Attempt, results: Results): void {
    const { run } = results;
    if (!progress) {
      const { dryRun, seed, workers } = run.header;
      const started = (progress = { run, running: new Set() });
      sideBySide = workers > 1 && run.tests.length > 1;
      const tests = count(run.tests.length, 'test');
      terminal.print(
        colors.dim(dryRun ? `Checking the steps of ${tests}` : `Running ${tests} with seed ${seed}`),
      );
      terminal.showFooter(() => progressLines(colors, started));
    }
    progress.running.add(attempt);
    const [id, { name }] = [pathOfTest(attempt.test.plan), attempt.test.plan];
    const label = attemptLabel(attempt.round);
    const retry = label && colors.yellow(` ${label}`);
    terminal.print(
      `\n${mark(attempt, results)}${colors.bold(printable(name))} ${colors.dim(printable(id))}${retry}`,
    );
    if (!isCrowd(attempt.users)) return;
    crowds.set(attempt, new CrowdLines(colors, attempt));
    if (!run.header.dryRun)
      terminal.print(`  ${mark(attempt, results)}${colors.dim(`Starting ${attempt.users.length} users`)}`);
  }

  function onUserEvent(event: LoggedUserEvent, attempt: Attempt, user: UserResult, results: Results): void {
    const text = userText(event, user, results.run.header);
    const lines =
      crowds.get(attempt)?.add(event, user, text) ??
      text?.split('\n').map((line) => `${groupLabel(colors, attempt, [user])} ${line}`) ??
      [];
    if (lines.length > 0)
      terminal.print(lines.map((line) => `  ${mark(attempt, results)}${line}`).join('\n'));
  }

  function onTestFinished(attempt: Attempt, results: Results): void {
    const { dryRun } = results.run.header;
    const status = attemptStatus(attempt);
    progress?.running.delete(attempt);
    const verdict = { passed: colors.green('✓ passed'), failed: colors.red('✗ failed') }[status as string];
    const other =
      dryRun && status === 'skipped' ? colors.green('✓ every step is defined') : colors.yellow(`■ ${status}`);
    terminal.print(
      `  ${mark(attempt, results)}${verdict ?? other} ${colors.dim(formatDuration(durationOf(attempt)))}`,
    );
  }

  return (event: LogEvent, results: Results) => {
    const attempt = 'attempt' in event ? results.attempt(event.attempt) : undefined;
    if (attempt?.round.delays?.isProbe) return;
    if ('user' in event) {
      const user = results.userOf(event);
      if (attempt && user) onUserEvent(event, attempt, user, results);
    } else if (event.type === 'test-started' && attempt) onTestStarted(attempt, results);
    else if (event.type === 'test-finished' && attempt) onTestFinished(attempt, results);
    else if (event.type === 'note') terminal.print(colors.yellow(printable(event.message)));
    else if (event.type === 'tool-output')
      terminal.print(colors.dim(printable(`[${event.tool}] ${event.text}`)));
    else if (event.type === 'run-finished') {
      progress = undefined;
      terminal.showFooter(undefined);
      terminal.print(closingSummary(colors, results.run));
    }
  };
}
