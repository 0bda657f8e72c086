import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { ProblemList, SetupError } from '../errors/problem.js';
import { Owner } from '../processes/owner.js';
import { Teardown } from '../processes/teardown.js';
import { flagName, type Flags } from '../project/overrides.js';
import { packageVersion } from '../project/package-info.js';
import { LOG_FORMAT } from '../protocol/log-events.js';
import { EventLog, type Listener } from '../report/event-log.js';
import type { RunResult } from '../report/result-types.js';
import { createRunFolder, markLatest, newRunId, unwritable } from '../report/run-folder.js';
import { testFilesWriter } from '../report/test-files.js';
import { writeReports } from '../report/write-reports.js';
import { STATE_FOLDER } from '../signals/test-folder.js';
import { credentialsIn, masker, secretValues } from '../values/secrets.js';
import { newSeed } from '../values/seed.js';
import { prepare, preparePhones, type ProjectRequest } from './prepare.js';
import type { Prepared, RunContext } from './run-context.js';
import { runPlan } from './schedule.js';
import { provideSeats } from './seats.js';
import { startWebServer } from './web-server.js';
import { WorkerPool } from './worker-pool.js';

export interface RunRequest extends ProjectRequest {
  dryRun: boolean;
  listeners: Listener[];
  /** Stops the run in order: After hooks run, and reports are written. */
  interrupt?: AbortSignal;
  /** Kills what is still running. Reports are written all the same. */
  force?: AbortSignal;
}

/** One `kraken run`. Throws a SetupError if it cannot start; anything later is in the result. */
export async function runTests(request: RunRequest): Promise<RunResult> {
  const problems = new ProblemList();
  const prepared = await prepare(request, problems);
  const android = request.dryRun ? undefined : await preparePhones(prepared, problems);
  problems.throwIfAny();

  const stopper = new AbortController();
  const stop = AbortSignal.any([stopper.signal, ...(request.interrupt ? [request.interrupt] : [])]);
  setMaxListeners(0, stop);
  const run = newRunId();
  const seed = prepared.settings.seed ?? newSeed();
  const runFolder = request.dryRun ? '' : createRunFolder(request.root, run);
  const log = openLog(request, prepared, { run, seed, runFolder }, () => stopper.abort());

  const teardown = new Teardown();
  const owner = new Owner();
  teardown.add(() => owner.close());
  request.force?.addEventListener('abort', () => owner.killAll());
  try {
    const context: RunContext = {
      ...prepared,
      seed,
      dryRun: request.dryRun,
      runFolder,
      stateFolder: owner.ownFolder(join(request.root, STATE_FOLDER, run)),
      log,
      owner,
      stop,
      workers: new WorkerPool(owner, request.root),
      reserve: await provideSeats(prepared.settings, android, owner, log, teardown),
    };
    const { settings } = context;
    if (settings.webServer && !request.dryRun) {
      const url = await startWebServer(settings.webServer, context, teardown);
      settings.baseUrl ??= new URL(url).origin;
    }
    await runPlan(context);
  } catch (error) {
    if (error instanceof SetupError) for (const problem of error.problems) log.problem(problem);
    else if (error instanceof Error && 'syscall' in error) log.problem(unwritable(error));
    else throw error;
  } finally {
    await teardown.run();
  }
  log.emit({ type: 'run-finished', interrupted: request.interrupt?.aborted === true });
  log.close();
  return log.results.run;
}

/** Opens the event log, and writes the plan into it. */
function openLog(
  { root, dryRun, flags, listeners }: RunRequest,
  { settings, properties, plan }: Prepared,
  { run, seed, runFolder }: { run: string; seed: number; runFolder: string },
  onBroken: () => void,
): EventLog {
  const reportsWriter: Listener = (event, results) => {
    if (event.type === 'run-finished') writeReports(results.run, runFolder);
  };
  const log = new EventLog(
    {
      type: 'run-started',
      format: LOG_FORMAT,
      run,
      kraken: packageVersion(),
      root,
      seed,
      dryRun,
      flags: rerunFlags(flags),
    },
    {
      folder: dryRun ? undefined : runFolder,
      mask: masker([...secretValues(properties, settings.secrets), ...credentialsIn(settings.appium?.url)]),
      listeners: [...(dryRun ? [] : [testFilesWriter(runFolder), reportsWriter]), ...listeners],
      onBroken,
    },
  );
  const used = new Set(plan.tests.map(({ uri }) => uri));
  for (const feature of plan.features.values())
    if (used.has(feature.uri)) log.emit({ type: 'feature', feature });
  for (const test of plan.tests) log.emit({ type: 'test-planned', test });
  for (const message of plan.notes) log.emit({ type: 'note', message });
  if (!dryRun && !markLatest(runFolder))
    log.emit({ type: 'note', message: 'reports/latest could not be made a link to this run.' });
  return log;
}

/** The flags that changed how tests ran. Those that chose the tests are left out. */
function rerunFlags(flags: Flags): string[] {
  return Object.entries(flags)
    .filter(([key, value]) => value !== undefined && !['tags', 'seed', 'bail'].includes(key))
    .flatMap(([key, value]) => (value === true ? [flagName(key)] : [flagName(key), String(value)]));
}
