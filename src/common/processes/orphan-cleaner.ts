// A process of its own. If the runner is killed outright, its channel closes, and this ends the
// processes and removes the folders that the runner still owned.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { killTree } from './kill-tree.js';

/** A process to end, a folder to remove or a command to run, and whether that is still wanted. */
export type CleanupEntry = [task: number | string | string[], isWanted: boolean];

const tasks = new Map<string, CleanupEntry[0]>();

for await (const line of createInterface({ input: process.stdin })) {
  const [task, isWanted] = JSON.parse(line) as CleanupEntry;
  if (isWanted) tasks.set(JSON.stringify(task), task);
  else tasks.delete(JSON.stringify(task));
}
for (const pid of tasks.values()) if (typeof pid === 'number') killTree(pid, 'SIGKILL');
for (const task of tasks.values()) {
  if (typeof task === 'string') rmSync(task, { recursive: true, force: true, maxRetries: 10 });
  else if (Array.isArray(task)) spawnSync(task[0] ?? '', task.slice(1), { timeout: 10_000 });
}
