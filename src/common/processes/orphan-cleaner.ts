// A process of its own. If the runner is killed outright, its channel closes, and this ends the
// processes and removes the folders that the runner still owned.
import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { killTree } from './kill-tree.js';

/** A process id or a folder, and whether the runner owns it now. */
export type CleanupEntry = [pidOrFolder: number | string, owned: boolean];

const owned = new Set<number | string>();

for await (const line of createInterface({ input: process.stdin })) {
  const [pidOrFolder, isOwned] = JSON.parse(line) as CleanupEntry;
  if (isOwned) owned.add(pidOrFolder);
  else owned.delete(pidOrFolder);
}
for (const pid of owned) if (typeof pid === 'number') killTree(pid, 'SIGKILL');
for (const path of owned)
  if (typeof path === 'string') rmSync(path, { recursive: true, force: true, maxRetries: 10 });
