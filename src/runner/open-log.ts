import type { ReadProject } from '../plan/read-project.js';
import { flagName, type Flags } from '../project/overrides.js';
import { packageVersion } from '../project/package-info.js';
import { LOG_FORMAT } from '../protocol/log-events.js';
import { EventLog, type Listener } from '../report/event-log.js';
import { createRunFolder, markLatest, newRunId } from '../report/run-folder.js';
import { testFilesWriter } from '../report/test-files.js';
import { credentialsIn, masker, secretValues } from '../values/secrets.js';
import { newSeed } from '../values/seed.js';

export interface LogRequest {
  dryRun: boolean;
  /** The run's folders are removed at its end, and it does not become the latest. */
  leavesNoReport?: boolean;
  flags: Flags;
  listeners: Listener[];
}

/** Makes the run's folder, opens the event log, and writes the plan into it. */
export function openLog(
  { dryRun, leavesNoReport, flags, listeners }: LogRequest,
  { settings, properties, plan }: ReadProject,
  onBroken: () => void,
): { log: EventLog; runFolder: string } {
  const { root, appium, grid, users = {} } = settings;
  const run = newRunId();
  const runFolder = dryRun ? '' : createRunFolder(root, run);
  const servers = [appium?.url, grid, ...Object.values(users).map((user) => user.grid)];
  const secrets = [
    ...secretValues(properties, settings.secrets),
    ...servers.flatMap((url) => credentialsIn(url || undefined)),
  ];
  const log = new EventLog(
    {
      type: 'run-started',
      format: LOG_FORMAT,
      run,
      kraken: packageVersion(),
      root,
      seed: settings.seed ?? newSeed(),
      dryRun,
      flags: rerunFlags(flags),
      workers: settings.workers,
      smartWaits: settings.smartWaits,
      minScore: settings.minScore,
      teams: settings.teams,
      shard: plan.shard,
    },
    {
      folder: dryRun ? undefined : runFolder,
      mask: secrets.length > 0 ? masker(secrets) : undefined,
      listeners: [...(dryRun ? [] : [testFilesWriter(runFolder)]), ...listeners],
      onBroken,
    },
  );
  const used = new Set(plan.tests.map(({ uri }) => uri));
  for (const feature of plan.features.values())
    if (used.has(feature.uri)) log.emit({ type: 'feature', feature });
  for (const test of plan.tests) log.emit({ type: 'test-planned', test });
  for (const message of plan.notes) log.emit({ type: 'note', message });
  if (!dryRun && !leavesNoReport && !markLatest(runFolder))
    log.emit({ type: 'note', message: 'reports/latest could not be made a link to this run.' });
  return { log, runFolder };
}

/** The flags that changed how tests ran. Those that chose the tests are left out. */
function rerunFlags(flags: Flags): string[] {
  return Object.entries(flags)
    .filter(
      ([key, value]) => value !== undefined && !['tags', 'seed', 'bail', 'shard', 'retries'].includes(key),
    )
    .flatMap(([key, value]) =>
      value === true ? [flagName(key)] : [flagName(key === 'jitter' ? 'delays' : key), String(value)],
    );
}
