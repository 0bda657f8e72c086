import { setMaxListeners } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ProblemList, SetupError } from '../common/errors/problem.js';
import { Teardown } from '../common/processes/teardown.js';
import { BrowserNeeds } from '../plan/browser-needs.js';
import { readProject, type ProjectRequest } from '../plan/read-project.js';
import type { Plan, PlannedTest } from '../protocol/plan.js';
import type { Settings } from '../protocol/settings.js';
import { pruneRuns, removeRun } from '../report/prune.js';
import type { RunResult } from '../report/result-types.js';
import { unwritable } from '../report/run-folder.js';
import { writeReports, type ReportOptions } from '../report/write-reports.js';
import { STATE_FOLDER } from '../signals/test-folder.js';
import { BrowserSlots } from './browser-slots.js';
import { checkCapacity } from './capacity.js';
import { DeviceAllocator } from './device-allocator.js';
import type { Prompt } from './live-test.js';
import { openLog, type LogRequest } from './open-log.js';
import { logBrittleSelectors } from './precheck.js';
import { preparePhones } from './prepare-phones.js';
import { RunResources } from './resources.js';
import { Scheduler } from './schedule.js';
import { startWebServer } from './web-server.js';

export interface RunRequest extends ProjectRequest, LogRequest, ReportOptions {
  /** Stops the run in order: After hooks run, and reports are written. */
  interrupt?: AbortSignal;
  /** Kills what is still running. Reports are written all the same. */
  force?: AbortSignal;
  updatesPictures?: boolean;
  promptFor?: (settings: Settings) => Prompt | undefined;
  onPlanned?: (plan: Plan) => void;
  onTestFailed?: (test: PlannedTest) => void;
  /** Gives resources that the caller keeps, and closes. Otherwise the run has its own. */
  resourcesFor?: (settings: Settings) => RunResources;
}

/** One `kraken run`. Throws a SetupError if it cannot start; anything later is in the result. */
export async function runTests(request: RunRequest): Promise<RunResult> {
  const { dryRun, root } = request;
  const problems = new ProblemList();
  const project = await readProject({ ...request, isOnEachBrowser: true }, problems);
  const { settings, plan } = project;
  settings.updatesPictures = request.updatesPictures;
  const slots = new BrowserSlots(settings);
  const android = dryRun ? undefined : await preparePhones(project, problems);
  if (!dryRun) await slots.check(plan, problems);
  const needs = new BrowserNeeds(root);
  if (!dryRun) checkCapacity(plan, settings, needs, problems);
  problems.throwIfAny();
  request.onPlanned?.(plan);

  const stopper = new AbortController();
  const stop = AbortSignal.any([stopper.signal, ...(request.interrupt ? [request.interrupt] : [])]);
  setMaxListeners(0, stop);
  const { log, runFolder } = openLog(request, project, () => stopper.abort());
  const { run, seed } = log.header;

  const teardown = new Teardown();
  const resources = request.resourcesFor?.(settings) ?? new RunResources(settings);
  if (!request.resourcesFor) teardown.add(() => resources.teardown.run());
  resources.log = log;
  const killAll = (): void => resources.processes.killAll();
  request.force?.addEventListener('abort', killAll);
  try {
    // The first workers load while the app starts and the plan is checked.
    resources.workers.prepare(plan.tests.find(({ skip }) => !skip)?.users ?? [], false);
    const stateFolder = resources.processes.trackFolder(join(root, STATE_FOLDER, run));
    teardown.add(() => resources.processes.removeFolder(stateFolder).catch(() => undefined));
    const phones =
      android &&
      new (await import('../devices/android/phone-pool.js')).PhonePool(
        android,
        settings,
        resources.processes,
        resources.logOf('appium'),
      );
    teardown.add(() => phones?.close());
    if (settings.smtp && !dryRun)
      await resources.catchMail(settings.smtp === true ? undefined : settings.smtp.port);
    if (settings.webServer && !dryRun && plan.tests.length > 0) {
      resources.appUrl ??= await startWebServer(settings.webServer, root, resources, stop);
      settings.baseUrl ??= new URL(resources.appUrl).origin;
    }
    const allocator = new DeviceAllocator(settings, resources.browsers, slots, phones, needs);
    const choreography =
      settings.precheck === false
        ? undefined
        : (await import('../plan/choreography/check.js')).choreographyCheck(settings, project.properties);
    const context = {
      choreography,
      ...project,
      seed,
      dryRun,
      runFolder,
      stateFolder,
      log,
      resources,
      allocator,
      stop,
      prompt: request.promptFor?.(settings),
      onTestFailed: request.onTestFailed,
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
    resources.log = undefined;
  }
  log.finishRun(request.interrupt?.aborted === true);
  if (request.leavesNoReport) removeRun(root, run);
  if (dryRun || request.leavesNoReport) return log.results.run;
  await writeReports(log.results.run, runFolder, request).catch((error: unknown) => {
    // If the log could not be written either, that problem has been reported already.
    if (!log.isBroken) throw error;
  });
  if (settings.keepRuns)
    pruneRuns(root, settings.keepRuns, run, (other) => existsSync(join(root, STATE_FOLDER, other)));
  return log.results.run;
}
