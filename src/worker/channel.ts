import { url as inspectorUrl } from 'node:inspector';
import { EnvironmentError, InterruptedError } from '../errors/step-errors.js';
import { now, type UserEvent } from '../protocol/log-events.js';
import type { Answer, Answers, Command, Report, Request } from '../protocol/messages.js';

type AnswerCommand = Extract<Command, { type: 'answer' }>;

const LONG_PATIENCE = 120_000;
const SLACK = 5000;

/** The worker's line to the runner. */
export class Channel {
  readonly #asked = new Map<number, (command: AnswerCommand) => void>();
  readonly #send: (report: Report, done: () => void) => void;
  #lastId = 0;
  #patience = LONG_PATIENCE;

  constructor(onCommand: (command: Exclude<Command, AnswerCommand>) => void) {
    const send = process.send?.bind(process);
    if (!send) throw new Error('A worker must be started by the runner.');
    this.#send = (report, done) => send(report, undefined, undefined, done);
    // Some libraries announce themselves on any channel that they find.
    process.send = undefined;
    process.on('message', (command: Command) => {
      if (command.type === 'answer') this.#asked.get(command.id)?.(command);
      else onCommand(command);
    });
    setInterval(() => this.#beat(), 1000).unref();
  }

  report(report: Report): void {
    this.#send(report, () => undefined);
  }

  emit(event: UserEvent): void {
    this.report({ type: 'event', event: { ...event, time: now() } });
  }

  ask<R extends Request>(request: R): Promise<Answers[R['type']]> {
    const id = ++this.#lastId;
    return new Promise<Answer>((resolve, reject) => {
      this.#asked.set(id, ({ answer, refusal }) => {
        this.#asked.delete(id);
        if (refusal) reject(new (refusal.interrupted ? InterruptedError : EnvironmentError)(refusal.message));
        else resolve(answer);
      });
      this.report({ type: 'request', id, request });
    }) as Promise<Answers[R['type']]>;
  }

  /** Code that never yields also stops this process's timers, so only the runner can time it out. */
  expectToYieldWithin(timeout: number | undefined): void {
    const patience = timeout === undefined ? LONG_PATIENCE : timeout + SLACK;
    if (patience === this.#patience) return;
    this.#patience = patience;
    this.#beat();
  }

  #beat(): void {
    const atBreakpoints = inspectorUrl() !== undefined;
    this.report({
      type: 'alive',
      patience: Math.min(atBreakpoints ? Infinity : this.#patience, Number.MAX_SAFE_INTEGER),
    });
  }
}
