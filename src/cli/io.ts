import type { Readable, Writable } from 'node:stream';
import type { OutputStream } from '../report/console/terminal.js';

/** The outside world, as a command sees it. */
export interface Io {
  root: string;
  env: NodeJS.ProcessEnv;
  stdin: Readable & { isTTY?: boolean };
  stdout: OutputStream & Writable;
  stderr: OutputStream;
}
