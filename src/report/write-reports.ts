import { createWriteStream, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { SetupError } from '../common/errors/problem.js';
import { cucumberMessages } from './cucumber-messages.js';
import { reportPage } from './html/report-page.js';
import { junitXml } from './junit.js';
import type { RunResult } from './result-types.js';
import { unwritable } from './run-folder.js';
import { summarize } from './summary.js';

export interface ReportOptions {
  root: string;
  /** Cucumber formatters, each `name` or `name:file`. */
  formats: readonly string[];
  stdout: Writable;
}

const CHUNK = 65_536;

/** Draws every report of a run into its folder, which holds its event log. */
export async function writeReports(run: RunResult, folder: string, options: ReportOptions): Promise<void> {
  function* lines(): Generator<string> {
    let chunk = '';
    for (const envelope of cucumberMessages(run)) {
      chunk += `${JSON.stringify(envelope)}\n`;
      if (chunk.length < CHUNK) continue;
      yield chunk;
      chunk = '';
    }
    yield chunk;
  }
  try {
    mkdirSync(folder, { recursive: true });
    const summary = summarize(run);
    writeFileSync(join(folder, 'summary.json'), `${JSON.stringify(summary, null, 2)}\n`);
    writeFileSync(join(folder, 'junit.xml'), junitXml(run, folder));
    writeFileSync(join(folder, 'index.html'), reportPage(run, summary));
    await pipeline(lines, createWriteStream(join(folder, 'messages.ndjson')));
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? new SetupError(unwritable(error)) : error;
  }
  for (const format of options.formats)
    await (await import('./formatters.js')).runFormatter(format, run, folder, options);
}
