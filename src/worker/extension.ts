import type { Platform } from '../plan/plan.js';
import type { Actor, StepTopic } from '../steps/step.js';

/** Where module names lead in a worker. Values are absolute paths. */
export interface Redirects {
  /** These win over whatever the project has installed. */
  always: Record<string, string>;
  /** These serve when the project has nothing of that name. */
  fallback: Record<string, string>;
}

/** How a layer on top of the core changes a worker. */
export interface WorkerExtension {
  redirects?: Redirects;
  topics?: StepTopic[];
  /** Picks, from the support files found, those to load. */
  supportFiles?: (root: string, platform: Platform, found: string[]) => string[];
  /** Asked once the support code has loaded. If so, Kraken opens a device only when the hooks have not. */
  hooksOpenDevices?: () => boolean;
  /** Changes how built-in steps act. */
  adaptActor?: (actor: Actor) => Actor;
}
