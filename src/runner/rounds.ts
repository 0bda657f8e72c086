import { displayCommand } from '../common/text/phrases.js';
import type { Round } from '../protocol/log-events.js';
import { pathOfTest, type PlannedTest } from '../protocol/plan.js';
import type { Attempt } from '../report/result-types.js';
import { attemptStatus, flagsToRerun } from '../report/verdicts.js';
import { drawDelays, formatDelays, parseDelays } from './jitter.js';
import { narrowDelays } from './narrow.js';
import type { RunContext } from './run-context.js';

/** Runs the test once. `suffix` makes the attempt's id unique. Undefined if the test may no longer run. */
export type RunRound = (round: Round, suffix: string) => Promise<Attempt | undefined>;

/** Runs a test as often as `--repeat` and `--retries` ask. True if it has failed. */
export async function runRounds(
  test: PlannedTest,
  context: RunContext,
  runRound: RunRound,
): Promise<boolean> {
  const { settings, dryRun, seed } = context;
  const { repeat: times = 1, retries, jitter } = dryRun ? { retries: 0, jitter: false } : settings;
  const replayed = typeof jitter === 'string' ? parseDelays(jitter) : undefined;
  let isFailed = false;
  for (let time = 1; time <= times && !(isFailed && settings.bail); time++) {
    const repeat = times > 1 ? time : replayed?.repeat;
    const before = replayed?.before ?? (jitter ? drawDelays(test, context.plan, seed, time) : undefined);
    let failed: Attempt | undefined;
    for (let retry = 0; retry <= retries; retry++) {
      const attempt = await runRound(
        { retry, repeat, delays: before && { before } },
        `${times > 1 ? `-repeat${time}` : ''}${retry > 0 ? `-retry${retry}` : ''}`,
      );
      if (!attempt) return isFailed || failed !== undefined;
      // Only a pass cancels a failure. A retry that skips has checked nothing.
      const status = attemptStatus(attempt);
      failed = status === 'failed' ? attempt : status === 'passed' ? undefined : failed;
      if (!failed) break;
    }
    if (failed && !isFailed && jitter === true) await explainRace(failed, context, runRound);
    isFailed ||= failed !== undefined;
  }
  return isFailed;
}

async function explainRace(failed: Attempt, { log, seed }: RunContext, runRound: RunRound): Promise<void> {
  log.emit({ type: 'note', message: '  Trying fewer delays, to find those that matter.' });
  let probes = 0;
  const { finding, delays } = await narrowDelays(failed, (before, waitTimeout) =>
    runRound({ retry: 0, delays: { before, isProbe: true, waitTimeout } }, `-probe${++probes}`),
  );
  const flags = flagsToRerun(failed.header.flags, failed.test.plan).filter(
    (flag, index, all) => flag !== '--jitter' && flag !== '--repeat' && all[index - 1] !== '--repeat',
  );
  const replay = [
    'npx',
    'kraken',
    'run',
    pathOfTest(failed.test.plan),
    ...flags,
    '--seed',
    String(seed),
    '--delays',
    formatDelays(failed.round.repeat ?? 1, delays),
  ];
  log.emit({ type: 'race', attempt: failed.id, finding, replay: displayCommand(replay) });
}
