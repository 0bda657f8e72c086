import { setMaxListeners } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ProblemList, SetupError } from '../errors/problem.js';
import { Teardown } from '../processes/teardown.js';
import type { Settings } from '../project/settings.js';
import type { RunResult } from '../report/result-types.js';
import { pruneRuns } from '../report/prune.js';
import { unwritable } from '../report/run-folder.js';
import { writeReports, type ReportOptions } from '../report/write-reports.js';
import { STATE_FOLDER } from '../signals/test-folder.js';
import { Grids } from './grids.js';
import { openLog, type LogRequest } from './open-log.js';
import { logBrittleSelectors } from './precheck.js';
import { prepare, preparePhones, type ProjectRequest } from './prepare.js';
import { Rig } from './rig.js';
import { Scheduler } from './schedule.js';
import { Seating } from './seats.js';
import { startWebServer } from './web-server.js';

export interface RunRequest extends ProjectRequest, LogRequest, ReportOptions {
  /** Stops the run in order: After hooks run, and reports are written. */
  interrupt?: AbortSignal;
  /** Kills what is still running. Reports are written all the same. */
  force?: AbortSignal;
  onPause?: (user: number) => Promise<void>;
  /** Gives a rig that the caller keeps, and closes. Otherwise the run has one of its own. */
  rigFor?: (settings: Settings) => Rig;
}

/** One `kraken run`. Throws a SetupError if it cannot start; anything later is in the result. */
export async function runTests(request: RunRequest): Promise<RunResult> {
  const { dryRun, root } = request;
  const problems = new ProblemList();
  const prepared = await prepare(request, problems);
  const { settings, plan } = prepared;
  const grids = new Grids(settings);
  const android = dryRun ? undefined : await preparePhones(prepared, problems);
  if (!dryRun)
    await grids.check(
      plan.tests.filter(({ skip }) => !skip),
      problems,
    );
  problems.throwIfAny();

  const stopper = new AbortController();
  const stop = AbortSignal.any([stopper.signal, ...(request.interrupt ? [request.interrupt] : [])]);
  setMaxListeners(0, stop);
  const { log, runFolder } = openLog(request, prepared, () => stopper.abort());
  const { run, seed } = log.results.run.header;

  const teardown = new Teardown();
  const rig = request.rigFor?.(settings) ?? new Rig(settings);
  if (!request.rigFor) teardown.add(() => rig.teardown.run());
  rig.log = log;
  const killAll = (): void => rig.owner.killAll();
  request.force?.addEventListener('abort', killAll);
  try {
    // The first workers load while the app starts and the plan is checked.
    rig.workers.prepare(
      plan.tests.find(({ skip }) => !skip)?.users.map(({ platform }) => platform) ?? [],
      false,
    );
    const stateFolder = rig.owner.ownFolder(join(root, STATE_FOLDER, run));
    teardown.add(() => rig.owner.removeFolder(stateFolder).catch(() => undefined));
    const phones =
      android &&
      new (await import('../devices/android/phone-pool.js')).PhonePool(
        android,
        settings,
        rig.owner,
        rig.logOf('appium'),
      );
    teardown.add(() => phones?.close());
    if (settings.smtp && !dryRun)
      await rig.catchMail(settings.smtp === true ? undefined : settings.smtp.port);
    if (settings.webServer && !dryRun && plan.tests.length > 0) {
      rig.appUrl ??= await startWebServer(settings.webServer, root, rig, stop);
      settings.baseUrl ??= new URL(rig.appUrl).origin;
    }
    const seating = new Seating(settings, rig.browsers, grids, phones);
    const choreography =
      settings.precheck === false
        ? undefined
        : (await import('../lint/choreography/check.js')).choreographyCheck(settings, prepared.properties);
    const context = {
      choreography,
      ...prepared,
      seed,
      dryRun,
      runFolder,
      stateFolder,
      log,
      rig,
      seating,
      stop,
      onPause: request.onPause,
    };
    logBrittleSelectors(context);
    await new Scheduler(context).run();
  } catch (error) {
    if (error instanceof SetupError) for (const problem of error.problems) log.problem(problem);
    else if (error instanceof Error && 'syscall' in error) log.problem(unwritable(error));
    else throw error;
  } finally {
    await teardown.run();
    request.force?.removeEventListener('abort', killAll);
    rig.log = undefined;
  }
  log.finishRun(request.interrupt?.aborted === true);
  if (dryRun) return log.results.run;
  await writeReports(log.results.run, runFolder, request).catch((error: unknown) => {
    // The log may have met the same trouble, and has then told of it.
    if (!log.isBroken) throw error;
  });
  if (settings.keepRuns)
    pruneRuns(root, settings.keepRuns, run, (other) => existsSync(join(root, STATE_FOLDER, other)));
  return log.results.run;
}
