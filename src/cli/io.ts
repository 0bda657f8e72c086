import type { Writable } from 'node:stream';
import type { OutputStream } from '../report/console/terminal.js';

/** The outside world, as a command sees it. */
export interface Io {
  root: string;
  env: NodeJS.ProcessEnv;
  stdout: OutputStream & Writable;
  stderr: OutputStream;
}
