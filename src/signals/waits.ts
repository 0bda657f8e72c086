import { currentSuspension, type Suspension } from '../common/processes/suspension.js';
import type { WaitInfo } from '../protocol/signals.js';

export interface WaitSpec<T> {
  /** Asked when needed, since a checkpoint's missing users change. */
  describe: () => Pick<WaitInfo, 'what' | 'from'>;
  timeout: number;
  /** The result, once it is there. */
  attempt: () => T | undefined;
  /** This wait succeeds by running out of time, so it can never be part of a deadlock. */
  isPause?: boolean;
  /** Asked when the time is up. Gives the milliseconds by which to go on. */
  moreTime?: (wait: WaitInfo) => Promise<number>;
}

export type WaitOutcome<T> = { found: T } | { missed: WaitInfo; early: boolean } | { cancelled: WaitInfo };

interface Pending {
  id: number;
  deadline: number;
  spec: WaitSpec<unknown>;
  suspension: Suspension | undefined;
  isAsking?: boolean;
  end: (outcome: WaitOutcome<unknown>) => void;
}

/** A test of more users than this polls less often, so that all of them together poll once in a millisecond. */
const POLL_INTERVAL = 25;

/** The waits of one user. A poll keeps their deadlines, which may be longer than any timer. */
export class Waits {
  readonly #pending = new Set<Pending>();
  #lastId = 0;
  #poll: NodeJS.Timeout | undefined;
  #isCheckDue = false;

  constructor(
    private readonly refresh: () => void,
    /** Told on each poll which wait is due first, and told undefined as soon as any wait ends. */
    private readonly onStall: (wait: WaitInfo | undefined) => void,
    private readonly usersInTest: number,
  ) {}

  until<T>(spec: WaitSpec<T>): Promise<WaitOutcome<T>> {
    return new Promise((resolve) => {
      const end = resolve as Pending['end'];
      const [deadline, suspension] = [Date.now() + spec.timeout, currentSuspension()];
      this.#pending.add({ id: ++this.#lastId, deadline, spec, suspension, end });
      this.check();
      // Unreferenced, so that the timer does not make the worker look busy to the deadlock check.
      if (this.#pending.size > 0)
        this.#poll ??= setInterval(() => this.#tick(), Math.max(POLL_INTERVAL, this.usersInTest)).unref();
    });
  }

  /** Reads the inbox and ends the waits that it satisfies, oldest first. */
  check(): void {
    if (this.#pending.size === 0) return;
    this.refresh();
    for (const wait of this.#pending) {
      const found = wait.spec.attempt();
      if (found !== undefined) this.#end(wait, { found });
    }
  }

  /** One check serves all the hints that came together. */
  checkSoon(): void {
    if (this.#pending.size === 0 || this.#isCheckDue) return;
    this.#isCheckDue = true;
    setImmediate(() => {
      this.#isCheckDue = false;
      this.check();
    });
  }

  /** Fails a wait before its deadline. */
  giveUp(id: number): void {
    this.check();
    const wait = [...this.#pending].find((each) => each.id === id);
    if (wait) this.#end(wait, { missed: infoOf(wait), early: true });
  }

  /** Ends the waits that a step has left behind, which would take a later step's signals. */
  cancel(): void {
    for (const wait of this.#pending)
      if (wait.suspension === currentSuspension()) this.#end(wait, { cancelled: infoOf(wait) });
  }

  /** Forgets the waits of a step that has been failed from outside. */
  abandon(): void {
    this.#pending.clear();
    this.onStall(undefined);
    this.#stopPolling();
  }

  #tick(): void {
    const before = this.#pending.size;
    const now = Date.now();
    this.check();
    for (const wait of this.#pending) {
      if (wait.suspension?.isOn) wait.deadline = now + wait.spec.timeout;
      else if (now >= wait.deadline && !wait.isAsking) void this.#expire(wait);
    }
    const waits = [...this.#pending].sort((a, b) => a.deadline - b.deadline);
    const stalled = waits.length === before && !waits.some(({ spec }) => spec.isPause);
    this.onStall(stalled && waits[0] ? infoOf(waits[0]) : undefined);
  }

  async #expire(wait: Pending): Promise<void> {
    wait.isAsking = true;
    const more = wait.spec.moreTime ? await wait.spec.moreTime(infoOf(wait)).catch(() => 0) : 0;
    wait.isAsking = false;
    if (more > 0) wait.deadline = Date.now() + more;
    else if (this.#pending.has(wait)) this.#end(wait, { missed: infoOf(wait), early: false });
  }

  #end(wait: Pending, outcome: WaitOutcome<unknown>): void {
    this.#pending.delete(wait);
    if (this.#pending.size === 0) this.#stopPolling();
    this.onStall(undefined);
    wait.end(outcome);
  }

  #stopPolling(): void {
    clearInterval(this.#poll);
    this.#poll = undefined;
  }
}

function infoOf({ id, deadline, spec }: Pending): WaitInfo {
  return { id, deadline, timeout: spec.timeout, ...spec.describe() };
}
