import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { SetupError } from '../common/errors/problem.js';
import { isJsonObject } from '../common/text/json.js';
import { LOG_FORMAT, type LogEvent } from '../protocol/log-events.js';
import { LOG_FILE } from './event-log.js';
import type { RunResult } from './result-types.js';
import { Results } from './results.js';

/** The events of a run's log. A line that is no event, as the last of a killed run may be, gives undefined. */
async function* readEvents(folder: string): AsyncGenerator<LogEvent | undefined> {
  const input = createReadStream(join(folder, LOG_FILE));
  try {
    for await (const line of createInterface({ input, crlfDelay: Infinity })) {
      if (line.trim() !== '') yield parseEvent(line);
    }
  } finally {
    input.destroy();
  }
}

function parseEvent(line: string): LogEvent | undefined {
  try {
    const event: unknown = JSON.parse(line);
    if (!isJsonObject(event) || typeof event.type !== 'string' || typeof event.time !== 'number')
      return undefined;
    return event.type === 'run-started' && event.format === undefined
      ? undefined
      : (event as unknown as LogEvent);
  } catch {
    return undefined;
  }
}

/** `name` is how the user knows the folder. `damaged` counts the lines that could not be used. */
export async function readRun(folder: string, name: string): Promise<{ run: RunResult; damaged: number }> {
  if (!existsSync(join(folder, LOG_FILE))) {
    throw new SetupError({
      file: name,
      cause: `there is no ${LOG_FILE} here`,
      fix: "Give a run's folder, such as reports/latest.",
    });
  }
  const file = `${name}/${LOG_FILE}`;
  let results: Results | undefined;
  let damaged = 0;
  for await (const event of readEvents(folder)) {
    if (event?.type === 'run-started' && !(event.format <= LOG_FORMAT)) {
      throw new SetupError({
        file,
        cause: `this log has format ${event.format}, from Kraken ${event.kraken}`,
        fix: 'Upgrade Kraken to read it.',
      });
    }
    if (!results && event?.type !== 'run-started') break;
    try {
      if (!event) damaged++;
      else if (results) results.apply(event);
      else if (event.type === 'run-started') results = new Results(event);
    } catch {
      damaged++;
    }
  }
  if (!results)
    throw new SetupError({
      file,
      line: 1,
      cause: "this is not Kraken's event log",
      fix: 'Its first line must be the run-started event.',
    });
  results.endOfLog(damaged);
  return { run: results.run, damaged };
}
