import type { BuiltInStep } from '../steps/step.js';
import type { Session } from './session.js';
import type { Redirects } from './support/module-kinds.js';

/** How a layer on top of the core changes a worker. */
export interface WorkerExtension {
  redirects: Redirects;
  /** Called for each test, before its support code loads. */
  prepare: (session: Session) => void;
  /** Picks, from the support files found, those to load. */
  supportFiles: (session: Session, found: string[]) => string[];
  /** Asked once the support code has loaded. If so, Kraken opens a device only when the hooks have not. */
  hooksOpenDevices: () => boolean;
  adaptStep: (step: BuiltInStep) => BuiltInStep;
}
