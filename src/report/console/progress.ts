import { firstLine } from '../../common/text/phrases.js';
import { now } from '../../protocol/log-events.js';
import type { Attempt, RunResult, UserResult } from '../result-types.js';
import { userLabel } from './labels.js';
import { printable, type Colors } from './terminal.js';

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const BAR_WIDTH = 20;

export interface Progress {
  run: RunResult;
  running: Set<Attempt>;
}

/** The lines at the foot of a terminal: how far the run is, and what each user is doing. */
export function progressLines(colors: Colors, { run, running }: Progress): string[] {
  const ended = run.tests
    .flatMap(({ attempts }) => attempts.slice(-1))
    .filter(({ end }) => end !== undefined);
  const failed = ended.filter(({ users }) => users.some(({ failures }) => failures.length > 0)).length;
  const [start, total, done] = [run.header.time, run.tests.length, ended.length];
  const time = now();
  const filled = Math.round((done / Math.max(total, 1)) * BAR_WIDTH);
  const bar =
    colors[failed > 0 ? 'red' : 'green']('━'.repeat(filled)) + colors.dim('─'.repeat(BAR_WIDTH - filled));
  const failures = failed > 0 ? colors.red(`, ${failed} failed`) : '';
  const spinner = SPINNER[Math.floor(time / 100) % SPINNER.length] ?? '';
  const users = [...running].flatMap((attempt) =>
    attempt.users
      .filter(({ end }) => end === undefined)
      .map((user) => `  ${userLabel(colors, attempt, user)} ${spinner} ${colors.dim(doing(user, time))}`),
  );
  return [
    '',
    `  ${bar} ${done}/${total} tests${failures} ${colors.dim(`${Math.floor((time - start) / 1000)} s`)}`,
    ...users,
  ];
}

function doing({ current, scenarios }: UserResult, time: number): string {
  if (!current) return 'starting';
  const seconds = Math.floor((time - (current.start ?? time)) / 1000);
  const isOwnHook = !current.pickleStep && !current.definition;
  const ownHook =
    current.keyword === 'After'
      ? 'ended; waiting for the others'
      : scenarios.length > 0
        ? 'getting ready'
        : '';
  return (
    (isOwnHook ? ownHook : firstLine(printable(current.keyword + current.text))) +
    (seconds > 0 ? ` ${seconds} s` : '')
  );
}
