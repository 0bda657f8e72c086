import { firstLine } from '../../common/text/phrases.js';
import { now } from '../../protocol/log-events.js';
import type { Attempt, RunResult, UserResult } from '../result-types.js';
import { groupLabel } from './labels.js';
import { printable, type Colors } from './terminal.js';
import { groupBy } from '../../common/group-by.js';
import { isCrowd } from '../../protocol/plan.js';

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
    groupsOf(attempt).map((group) => {
      const longest = group.reduce((one, other) =>
        (other.current?.start ?? time) < (one.current?.start ?? time) ? other : one,
      );
      return `  ${groupLabel(colors, attempt, group)} ${spinner} ${colors.dim(doing(longest, time))}`;
    }),
  );
  return [
    '',
    `  ${bar} ${done}/${total} tests${failures} ${colors.dim(`${Math.floor((time - start) / 1000)} s`)}`,
    ...users,
  ];
}

/** The users that have not ended. In a crowd, those at the same step go together, and the failed come first. */
function groupsOf({ users }: Attempt): UserResult[][] {
  const running = users.filter(({ end }) => end === undefined);
  if (!isCrowd(users)) return running.map((user) => [user]);
  const groups = groupBy(
    running,
    ({ current, failures }) => `${failures.length} ${current?.pickleStep ? current.line : current?.text}`,
  );
  return [...groups.values()].sort(([a], [b]) => (b?.failures.length ?? 0) - (a?.failures.length ?? 0));
}

function doing({ current, scenarios, failures }: UserResult, time: number): string {
  if (!current) return 'starting';
  const seconds = Math.floor((time - (current.start ?? time)) / 1000);
  const isOwnHook = !current.pickleStep && !current.definition;
  const ownHook =
    current.keyword === 'After'
      ? `${failures.length > 0 ? 'failed' : 'ended'}; waiting for the others`
      : scenarios.length > 0
        ? 'getting ready'
        : '';
  return (
    (isOwnHook ? ownHook : firstLine(printable(current.keyword + current.text))) +
    (seconds > 0 ? ` ${seconds} s` : '')
  );
}
