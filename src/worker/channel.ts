import { url as inspectorUrl } from 'node:inspector';
import { EnvironmentError, InterruptedError } from '../common/errors/step-errors.js';
import { now, type UserEvent } from '../protocol/log-events.js';
import type {
  Answer,
  Answers,
  Assignment,
  RunnerMessage,
  WorkerMessage,
  WorkerRequest,
} from '../protocol/messages.js';
import type { RunnerConnection } from './runner-connection.js';

type AnswerMessage = Extract<RunnerMessage, { type: 'answer' }>;

const SILENCE_OUTSIDE_STEPS = 120_000;
const MARGIN = 5000;

let lastRequest = 0;

/** One user's messages to the runner, and the answers to them. */
export class Channel {
  readonly #asked = new Map<number, (command: AnswerMessage) => void>();
  readonly #heartbeat = setInterval(() => this.#sendHeartbeat(), 1000).unref();
  #longestSilence = SILENCE_OUTSIDE_STEPS;
  #isClosed = false;

  constructor(
    private readonly connection: RunnerConnection,
    private readonly assignment: Assignment,
  ) {}

  report(report: WorkerMessage): void {
    const { user, isShared = false } = this.assignment;
    // The project's code can end or block the process at any moment, so no event waits in a process that has some.
    if (!this.#isClosed) this.connection.send(user.id, report, isShared && report.type === 'event');
  }

  onAnswer(message: AnswerMessage): void {
    this.#asked.get(message.id)?.(message);
  }

  /** The user has ended. What it has left running must not be taken for a later user's. */
  close(reusable: boolean): void {
    clearInterval(this.#heartbeat);
    this.report({ type: 'done', reusable });
    this.#isClosed = true;
  }

  emit(event: UserEvent): void {
    this.report({ type: 'event', event: Object.assign(event, { time: now() }) });
  }

  ask<R extends WorkerRequest>(request: R): Promise<Answers[R['type']]> {
    const id = ++lastRequest;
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
