import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { junitXml } from './junit.js';
import type { RunResult } from './result-types.js';
import { summarize } from './summary.js';

export function writeReports(run: RunResult, folder: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'summary.json'), `${JSON.stringify(summarize(run), null, 2)}\n`);
  writeFileSync(join(folder, 'junit.xml'), junitXml(run, folder));
}
