import type { ChoreographyCheck } from '../lint/choreography/check.js';
import type { Plan } from '../plan/plan.js';
import type { Settings } from '../project/settings.js';
import type { EventLog } from '../report/event-log.js';
import type { PropertySources } from '../values/properties.js';
import type { Rig } from './rig.js';
import type { Seating } from './seats.js';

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
  rig: Rig;
  seating: Seating;
  /** Absent when `precheck` is off. */
  choreography: ChoreographyCheck | undefined;
  stop: AbortSignal;
  /** Resolves when a user who has paused may go on. */
  onPause?: (user: number) => Promise<void>;
}
