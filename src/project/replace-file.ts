import { chmodSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Writes beside the file and renames, so that a failure never leaves half a file and no link is written through. */
export function replaceFile(path: string, content: string | Buffer, mode?: number): void {
  const draft = join(dirname(path), `.kraken-${process.pid}.tmp`);
  try {
    writeFileSync(draft, content, { flag: 'wx' });
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
