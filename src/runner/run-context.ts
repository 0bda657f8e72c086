import type { Plan } from '../plan/plan.js';
import type { Owner } from '../processes/owner.js';
import type { Settings } from '../project/settings.js';
import type { EventLog } from '../report/event-log.js';
import type { PropertySources } from '../values/properties.js';
import type { Reserve } from './seats.js';
import type { WorkerPool } from './worker-pool.js';

/** A project that has been read and found sound. */
export interface Prepared {
  settings: Settings;
  properties: PropertySources;
  plan: Plan;
}

/** What the tests of one run share. */
export interface RunContext extends Prepared {
  seed: number;
  dryRun: boolean;
  runFolder: string;
  /** The run's folder under .kraken/. */
  stateFolder: string;
  log: EventLog;
  owner: Owner;
  workers: WorkerPool;
  reserve: Reserve;
  stop: AbortSignal;
}
