import type { BuiltInStep } from '../steps/step.js';
import type { Session } from './session.js';

/** Where module names lead in a worker, whatever is installed. Values are absolute paths. */
export interface Redirects {
  everywhere: Record<string, string>;
  /** Only for the project's own files, not for its packages. */
  inProject: Record<string, string>;
  /** For packages that the project may have used without declaring them: what to install, as `name@version`. */
  toInstall: Record<string, string>;
}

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
