import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { codeOf } from '../common/errors/thrown.js';
import type { TestFolder } from '../protocol/signals.js';
import { SIGNAL_FORMAT } from './message.js';

export const STATE_FOLDER = '.kraken';
const MANIFEST = 'test.json';

export function inboxPath(folder: string, user: number): string {
  return join(folder, `user${user}`);
}

export function draftsPath(folder: string): string {
  return join(folder, 'drafts');
}

export function broadcastsPath(folder: string): string {
  return join(folder, 'broadcasts.ndjson');
}

export function createTestFolder({ path, test, users }: TestFolder): void {
  for (const folder of [draftsPath(path), ...users.map((user) => inboxPath(path, user))]) {
    mkdirSync(folder, { recursive: true });
  }
  writeFileSync(broadcastsPath(path), '');
  // Written last: whoever finds the manifest finds the inboxes too.
  writeFileSync(
    join(path, MANIFEST),
    JSON.stringify({ format: SIGNAL_FORMAT, test, users, pid: process.pid }),
  );
}

export function runningTests(root: string): TestFolder[] {
  const manifests = globSync(`*/*/${MANIFEST}`, { cwd: join(root, STATE_FOLDER), absolute: true });
  return manifests.sort().flatMap((manifest) => readTestFolder(dirname(manifest)) ?? []);
}

/** Undefined when the test has ended or its runner is gone. */
export function readTestFolder(path: string): TestFolder | undefined {
  try {
    const { test, users, pid } = JSON.parse(readFileSync(join(path, MANIFEST), 'utf8')) as TestFolder & {
      pid: number;
    };
    return isAlive(pid) ? { path, test, users } : undefined;
  } catch {
    return undefined;
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
