import { appendFileSync, closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Problem } from '../common/errors/problem.js';
import {
  filesFolder,
  now,
  OUTLINE_FILE,
  type LogEvent,
  type LoggedUserEvent,
  type RunEvent,
} from '../protocol/log-events.js';
import { decodeTextAttachment, fileNameOf, isBase64 } from './attachments.js';
import { maskEvent } from './mask-event.js';
import { Results } from './results.js';
import { unwritable } from './run-folder.js';

export const LOG_FILE = 'events.ndjson';

/** Called with each event, after the results have taken it in. */
export type Listener = (event: LogEvent, results: Results) => void;

export interface LogOptions {
  /** Absent for a dry run, which writes nothing. */
  folder: string | undefined;
  /** Absent when the run has no secrets. */
  mask: ((text: string) => string) | undefined;
  listeners: Listener[];
  /** The log or a report could not be written. */
  onBroken: () => void;
}

/** Writes the events of a run, and passes them to the reporters. Secrets are masked here, so no report can hold one. */
export class EventLog {
  readonly results: Results;
  readonly #problems = new Set<string>();
  #file: number | undefined;
  #stored = 0;
  #broken = false;

  constructor(
    /** As given, with no secret masked. */
    readonly header: Extract<RunEvent, { type: 'run-started' }>,
    private readonly options: LogOptions,
  ) {
    const first = { ...header, time: now() };
    this.results = new Results(this.#masked(first));
    this.#guard(() => {
      if (options.folder) this.#file = openSync(join(options.folder, LOG_FILE), 'a');
    });
    this.append(first);
  }

  get isBroken(): boolean {
    return this.#broken;
  }

  emit(event: RunEvent): void {
    this.append({ ...event, time: now() });
  }

  finishRun(interrupted: boolean): void {
    this.emit({ type: 'run-finished', interrupted, totals: this.results.totals });
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  /** Users who meet the same problem report it once between them. */
  problem(problem: Problem): void {
    const key = JSON.stringify(problem);
    if (this.#problems.has(key)) return;
    this.#problems.add(key);
    this.emit({ type: 'problem', problem });
  }

  append(given: LogEvent): void {
    const event = this.#masked(this.#withContentStored(given));
    this.#guard(() => {
      if (this.#file !== undefined && !this.#broken) appendFileSync(this.#file, `${JSON.stringify(event)}\n`);
    });
    this.results.apply(event);
    for (const listener of this.options.listeners) this.#guard(() => listener(event, this.results));
  }

  #masked<T extends LogEvent>(event: T): T {
    const { mask } = this.options;
    return mask ? maskEvent(event, mask) : event;
  }

  /** Bulky content goes into files of its own. */
  #withContentStored(event: LogEvent): LogEvent {
    if (event.type === 'file') {
      const path = this.#store(event, event.name, this.options.mask?.(event.text ?? '') ?? event.text ?? '');
      return { ...event, text: event.name === OUTLINE_FILE ? event.text : undefined, path };
    }
    if (event.type !== 'cucumber' || !event.envelope.attachment) return event;
    const attachment = decodeTextAttachment(event.envelope.attachment);
    if (!isBase64(attachment)) return { ...event, envelope: { attachment } };
    const url = this.#store(event, fileNameOf(attachment), Buffer.from(attachment.body, 'base64'));
    return { ...event, envelope: { attachment: { ...attachment, body: '', url } } };
  }

  #store({ attempt, user }: LoggedUserEvent, name: string, content: string | Buffer): string {
    const { folder } = this.options;
    const path = `${filesFolder(attempt)}/user${user}-file${++this.#stored}-${name}`;
    this.#guard(() => {
      if (!folder) return;
      mkdirSync(join(folder, filesFolder(attempt)), { recursive: true });
      writeFileSync(join(folder, path), content);
    });
    return path;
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
