import type { ChoreographyCheck } from '../plan/choreography/check.js';
import type { ReadProject } from '../plan/read-project.js';
import type { PlannedTest } from '../protocol/plan.js';
import type { EventLog } from '../report/event-log.js';
import type { DeviceAllocator } from './device-allocator.js';
import type { Prompt } from './live-test.js';
import type { RunResources } from './resources.js';

/** What the tests of one run share. */
export interface RunContext extends ReadProject {
  seed: number;
  dryRun: boolean;
  runFolder: string;
  /** The run's folder under .kraken/. */
  stateFolder: string;
  log: EventLog;
  resources: RunResources;
  allocator: DeviceAllocator;
  /** Absent when `precheck` is off. */
  choreography: ChoreographyCheck | undefined;
  stop: AbortSignal;
  onTestFailed?: (test: PlannedTest) => void;
  prompt?: Prompt;
}
