import { url as inspectorUrl } from 'node:inspector';
import { EnvironmentError, InterruptedError } from '../common/errors/step-errors.js';
import { now, type UserEvent } from '../protocol/log-events.js';
import type { Answer, Answers, RunnerMessage, WorkerMessage, WorkerRequest } from '../protocol/messages.js';

type AnswerMessage = Extract<RunnerMessage, { type: 'answer' }>;

const SILENCE_OUTSIDE_STEPS = 120_000;
const MARGIN = 5000;

/** The worker's connection to the runner. */
export class Channel {
  readonly #asked = new Map<number, (command: AnswerMessage) => void>();
  readonly #send: (report: WorkerMessage, done: () => void) => void;
  #lastId = 0;
  #longestSilence = SILENCE_OUTSIDE_STEPS;

  constructor(onCommand: (command: Exclude<RunnerMessage, AnswerMessage>) => void) {
    const send = process.send?.bind(process);
    if (!send) throw new Error('A worker must be started by the runner.');
    this.#send = (report, done) => send(report, undefined, undefined, done);
    // Some libraries send messages of their own when `process.send` exists.
    process.send = undefined;
    process.on('message', (command: RunnerMessage) => {
      if (command.type === 'answer') this.#asked.get(command.id)?.(command);
      else onCommand(command);
    });
    setInterval(() => this.#sendHeartbeat(), 1000).unref();
  }

  report(report: WorkerMessage): void {
    this.#send(report, () => undefined);
  }

  emit(event: UserEvent): void {
    this.report({ type: 'event', event: { ...event, time: now() } });
  }

  ask<R extends WorkerRequest>(request: R): Promise<Answers[R['type']]> {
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
    const longestSilence = timeout === undefined ? SILENCE_OUTSIDE_STEPS : timeout + MARGIN;
    if (longestSilence === this.#longestSilence) return;
    this.#longestSilence = longestSilence;
    this.#sendHeartbeat();
  }

  #sendHeartbeat(): void {
    const atBreakpoints = inspectorUrl() !== undefined;
    this.report({
      type: 'alive',
      longestSilence: Math.min(atBreakpoints ? Infinity : this.#longestSilence, Number.MAX_SAFE_INTEGER),
    });
  }
}
