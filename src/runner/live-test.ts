import { setTimeout as delay } from 'node:timers/promises';
import type { PickleStep } from '@cucumber/messages';
import type { ReadProject } from '../plan/read-project.js';
import {
  PAUSE_STEP,
  type LiveAnswers,
  type LiveRequest,
  type RecordedStep,
  type StopReason,
  type Stops,
} from '../protocol/live.js';
import type { RunnerMessage, WorkerMessage } from '../protocol/messages.js';
import type { PlannedTest } from '../protocol/plan.js';
import type { Attempt } from '../report/result-types.js';
import type { Coordinator } from './coordinator.js';
import { Exchanges } from './exchanges.js';

/** What lets a person steer a test. */
export interface Prompt {
  /** Resolves when the test may go on. */
  open: (test: LiveTest, reason: StopReason, user: number) => Promise<void>;
  /** Without this, users stop only at `I pause` and, with `debug`, at a failure. */
  stopsOf?: (test: PlannedTest) => Omit<Stops, 'atFailure'>;
}

type Answer = Extract<WorkerMessage, { type: 'live-answer' }>;

interface Host {
  project: ReadProject & { stop: AbortSignal; prompt?: Prompt };
  attempt: Attempt;
  coordinator: Coordinator;
  send: (user: number, message: RunnerMessage) => void;
}

/** Once a user has reached the chosen line, the others go on until none has ended a step for this long. */
const SETTLING_TIME = 2000;

/** One attempt as the prompt sees it: it stops all users, and passes the prompt's requests to them. */
export class LiveTest {
  onRecorded: ((user: number, step: RecordedStep) => void) | undefined;
  /** Undefined if the prompt cannot open during this attempt. */
  readonly stops: Stops | undefined;
  /** How many steps the prompt has run. */
  stepsTaken = 0;
  readonly #asked = new Map<number, { user: number; settle: (answer: Partial<Answer>) => void }>();
  readonly #stopped = new Map<number, StopReason>();
  #lastId = 0;
  #closed: Promise<void> | undefined;
  #hasShownFailure = false;
  #failing: number | undefined;
  #line: { users: number[]; exchanges: Exchanges } | undefined;

  constructor(private readonly host: Host) {
    const { project, attempt } = host;
    const { plan } = attempt.test;
    const atFailure = project.settings.debug === true;
    const pauses = (): boolean =>
      plan.users.some(({ pickles }) =>
        pickles.some(({ steps }) => steps.some(({ text }) => text === PAUSE_STEP)),
      );
    if (project.prompt && !attempt.round.delays?.isProbe && (atFailure || pauses()))
      this.stops = { atFailure, before: [], atEnd: false, ...project.prompt.stopsOf?.(plan) };
  }

  get project(): Host['project'] {
    return this.host.project;
  }

  get attempt(): Attempt {
    return this.host.attempt;
  }

  /** A user has stopped. Resolves when that user may go on. */
  async stop(user: number, reason: StopReason): Promise<void> {
    if (!this.stops || (reason === 'failure' && this.#hasShownFailure)) return this.#closed;
    // A test that is to stop at a line or at its end goes past its pauses.
    if (reason === 'pause' && this.stops.atEnd) return;
    this.#hasShownFailure ||= reason === 'failure';
    this.#stopped.set(user, reason);
    await (this.#closed ??= this.#open().finally(() => (this.#closed = undefined)));
  }

  ask<R extends LiveRequest>(user: number, request: R): Promise<LiveAnswers[R['type']]> {
    const id = ++this.#lastId;
    return new Promise((resolve, reject) => {
      const settle = ({ answer, refusal }: Partial<Answer>): void => {
        this.#asked.delete(id);
        if (refusal === undefined) resolve(answer as LiveAnswers[R['type']]);
        else reject(new Error(refusal));
      };
      this.#asked.set(id, { user, settle });
      if (this.#hasLeft(user)) this.noteLeft(user);
      else this.host.send(user, { type: 'live', id, request });
    });
  }

  /** Has these users take steps at the same time. `play` gets the function that runs one for its user. */
  async together<T>(
    users: number[],
    play: (user: number, run: (step: PickleStep) => Promise<LiveAnswers['step']>) => Promise<T>,
  ): Promise<T[]> {
    const { exchanges } = (this.#line = { users, exchanges: new Exchanges() });
    for (const { plan } of this.attempt.users) exchanges.notePresence(plan.id, users.includes(plan.id));
    this.stepsTaken++;
    return Promise.all(
      users.map((user) =>
        play(user, (step) => this.ask(user, { type: 'step', step })).finally(() =>
          exchanges.notePresence(user, false),
        ),
      ),
    ).finally(() => (this.#line = undefined));
  }

  /** For a user who is taking a step from the prompt. */
  exchangesOf(user: number): Exchanges | undefined {
    return this.#line?.users.includes(user) ? this.#line.exchanges : undefined;
  }

  onAnswer(answer: Answer): void {
    this.#asked.get(answer.id)?.settle(answer);
  }

  /** The others' time limits must not run out before the prompt opens. */
  noteFailing(user: number): void {
    if (this.#hasShownFailure || this.#failing !== undefined) return;
    this.#failing = user;
    for (const { plan } of this.attempt.users)
      if (plan.id !== user) this.host.send(plan.id, { type: 'suspend' });
  }

  noteLeft(user: number): void {
    if (user === this.#failing && !this.#hasShownFailure)
      for (const { plan } of this.attempt.users) this.host.send(plan.id, { type: 'resume' });
    for (const each of this.#asked.values())
      if (each.user === user) each.settle({ refusal: `User ${user} is no longer running.` });
  }

  #hasLeft(user: number): boolean {
    return this.attempt.users.find(({ plan }) => plan.id === user)?.end !== undefined;
  }

  async #open(): Promise<void> {
    const { project, coordinator, send } = this.host;
    const users = this.attempt.users.map(({ plan }) => plan.id);
    await this.#settle(users);
    coordinator.suspend();
    for (const user of users) send(user, { type: 'suspend' });
    const urgency = (reason: StopReason): number => ['failure', 'pause', 'line', 'end'].indexOf(reason);
    const [[user, reason] = [0, 'end' as const]] = [...this.#stopped].sort(
      ([, a], [, b]) => urgency(a) - urgency(b),
    );
    try {
      if (!project.stop.aborted) await project.prompt?.open(this, reason, user);
    } finally {
      this.#stopped.clear();
      for (const each of users) send(each, { type: 'resume' });
      coordinator.resume();
    }
  }

  /** At a line or an end, the other users first get as far as they can. */
  async #settle(users: number[]): Promise<void> {
    const { project, coordinator } = this.host;
    const has = (reason: StopReason): boolean => [...this.#stopped.values()].includes(reason);
    const patience = Math.min(SETTLING_TIME, project.settings.waitTimeout / 2);
    // A user reports a wait just before it ends, too, so all must be seen at rest twice.
    for (let timesAtRest = 0; !has('failure') && !has('pause') && !project.stop.aborted; await delay(50)) {
      const others = users.filter((user) => !this.#stopped.has(user));
      timesAtRest = others.every((user) => coordinator.isAtRest(user)) ? timesAtRest + 1 : 0;
      if (
        others.length === 0 ||
        timesAtRest > 2 ||
        (has('line') && coordinator.timeSinceLastStep() > patience)
      )
        return;
    }
  }
}
