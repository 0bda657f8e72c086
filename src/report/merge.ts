import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { LogEvent } from '../protocol/log-events.js';
import { LOG_FILE } from './event-log.js';
import type { RunResult } from './result-types.js';

/** Joins runs' logs and files in a new folder. The logs stay as they are, after a header for the whole. */
export function mergeRuns(sources: { folder: string; run: RunResult }[], target: string): void {
  const distinct = [...new Map(sources.map((source) => [source.run.header.run, source])).values()];
  distinct.sort((a, b) => a.run.header.time - b.run.header.time);
  const first = distinct[0]?.run.header;
  if (!first) return;
  const opening: LogEvent[] = [
    { ...first, run: basename(target), shard: undefined, isMerged: true },
    { type: 'run-finished', interrupted: false, time: first.time },
  ];
  mkdirSync(target, { recursive: true });
  writeFileSync(join(target, LOG_FILE), opening.map((event) => `${JSON.stringify(event)}\n`).join(''));
  for (const { folder } of distinct) {
    // A killed run's last line may have no end.
    appendFileSync(
      join(target, LOG_FILE),
      Buffer.concat([readFileSync(join(folder, LOG_FILE)), Buffer.from('\n')]),
    );
    if (existsSync(join(folder, 'files')))
      cpSync(join(folder, 'files'), join(target, 'files'), { recursive: true });
  }
}
