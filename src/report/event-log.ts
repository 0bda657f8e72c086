import { appendFileSync, closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import type { Problem } from '../errors/problem.js';
import { now, type LogEvent, type RunEvent } from '../protocol/log-events.js';
import { decodeTextAttachment, isBase64, storeAttachment } from './attachments.js';
import { maskEvent } from './mask-event.js';
import { Results } from './results.js';
import { unwritable } from './run-folder.js';

export const LOG_FILE = 'events.ndjson';

/** Called with each event, after the results have taken it in. */
export type Listener = (event: LogEvent, results: Results) => void;

export interface LogOptions {
  /** Absent for a dry run, which writes nothing. */
  folder: string | undefined;
  mask: (text: string) => string;
  listeners: Listener[];
  /** The log or a report could not be written. */
  onBroken: () => void;
}

/** The one way out for all that happens in a run. Secrets are masked here, so no report can hold one. */
export class EventLog {
  readonly results: Results;
  readonly #problems = new Set<string>();
  #file: number | undefined;
  #attachments = 0;
  #broken = false;

  constructor(
    header: Extract<RunEvent, { type: 'run-started' }>,
    private readonly options: LogOptions,
  ) {
    const first = { ...header, time: now() };
    this.results = new Results(maskEvent(first, options.mask));
    this.#guard(() => {
      if (options.folder) this.#file = openSync(join(options.folder, LOG_FILE), 'a');
    });
    this.append(first);
  }

  emit(event: RunEvent): void {
    this.append({ ...event, time: now() });
  }

  /** Users who meet the same problem report it once between them. */
  problem(problem: Problem): void {
    const key = JSON.stringify(problem);
    if (this.#problems.has(key)) return;
    this.#problems.add(key);
    this.emit({ type: 'problem', problem });
  }

  append(given: LogEvent): void {
    const event = maskEvent(this.#withStoredAttachment(given), this.options.mask);
    this.#guard(() => {
      if (this.#file !== undefined && !this.#broken) appendFileSync(this.#file, `${JSON.stringify(event)}\n`);
    });
    this.results.apply(event);
    for (const listener of this.options.listeners) this.#guard(() => listener(event, this.results));
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  #withStoredAttachment(event: LogEvent): LogEvent {
    const { folder } = this.options;
    if (event.type !== 'cucumber' || !event.envelope.attachment || !folder) return event;
    let attachment = decodeTextAttachment(event.envelope.attachment);
    const stem = `files/${event.attempt}/user${event.user}-attachment-${++this.#attachments}`;
    this.#guard(() => {
      if (isBase64(attachment)) attachment = storeAttachment(attachment, folder, stem);
    });
    return { ...event, envelope: { attachment } };
  }

  #guard(write: () => void): void {
    try {
      write();
    } catch (error) {
      if (!(error instanceof Error && 'syscall' in error)) throw error;
      if (this.#broken) return;
      this.#broken = true;
      this.problem(unwritable(error));
      this.options.onBroken();
    }
  }
}
