import { readFileSync, realpathSync, statSync } from 'node:fs';

const LONGEST_SCRIPT = 100_000;

/** Whether this program only starts a snap, as Ubuntu's /usr/bin/firefox and /snap/bin/firefox do. */
export function isSnap(program: string): boolean {
  return (
    realpathSync(program).endsWith('/bin/snap') ||
    (statSync(program).size < LONGEST_SCRIPT && /^#!.*\/snap\/bin\//s.test(readFileSync(program, 'latin1')))
  );
}
