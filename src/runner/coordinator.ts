import { groupBy } from '../common/group-by.js';
import { nameUsers } from '../common/text/phrases.js';
import type { Answers, RunnerMessage, StalledWait } from '../protocol/messages.js';
import { isCrowd } from '../protocol/plan.js';

interface Participant {
  /** Has got as far as the start barrier, or will never get there. */
  ready: boolean;
  readyAt?: number;
  /** Has nothing more to do, apart from closing its device. */
  ended: boolean;
  line?: number;
  stall?: StalledWait;
  /** Its wait has lasted longer than one timeout. */
  isOverdue?: boolean;
  /** When it last passed a step. */
  lastStep?: number;
  failure?: { order: number; line: number; blocked: boolean };
  endOrder?: number;
  /** Set while it stands at a barrier. */
  atBarrier?: { barrier: 'start' | 'finish'; release: () => void };
}

/** Keeps track of what each user of a test is doing, for the barriers and for the rule against deadlocks. */
export class Coordinator {
  readonly #users: Map<number, Participant>;
  /** Users who have not yet answered the current probe. */
  #unprobed = new Set<number>();
  /** Counts the changes. A probe proves something only if there was none since it was sent. */
  #round = 0;
  #probedRound = 0;
  #events = 0;
  #isSuspended = false;

  constructor(
    users: readonly number[],
    private readonly expectsOutsiders: boolean,
    private readonly send: (user: number, command: RunnerMessage) => void,
  ) {
    this.#users = new Map(users.map((id) => [id, { ready: false, ended: false }]));
  }

  arrive(user: number, barrier: 'start' | 'finish'): Promise<undefined> {
    return new Promise((resolve) => {
      const atBarrier = { barrier, release: () => resolve(undefined) };
      this.#update(user, {
        ready: true,
        readyAt: Date.now(),
        atBarrier,
        ...(barrier === 'finish' && this.#ending(user)),
      });
    });
  }

  /** The user's worker has finished or died. */
  leave(user: number): void {
    this.#update(user, { ready: true, atBarrier: undefined, ...this.#ending(user) });
  }

  stall(user: number, stall: StalledWait | undefined): void {
    this.#update(user, { stall });
  }

  noteLine(user: number, line: number): void {
    Object.assign(this.#users.get(user) ?? {}, { line });
  }

  noteStepEnd(user: number): void {
    Object.assign(this.#users.get(user) ?? {}, { lastStep: Date.now(), isOverdue: false });
  }

  /** While the prompt is open, no wait is given up, and none goes on for the sake of users who have been stopped. */
  suspend(): void {
    this.#isSuspended = true;
    this.#round++;
  }

  resume(): void {
    this.#isSuspended = false;
    this.#update(NaN, {});
  }

  /** The user waits for others, or has ended. */
  isAtRest(user: number): boolean {
    const { ended, stall, atBarrier } = this.#users.get(user) ?? {};
    return ended === true || (stall ?? atBarrier) !== undefined;
  }

  /** 0 while a user is still getting ready. */
  timeSinceLastStep(): number {
    const all = [...this.#users.values()];
    return all.every(({ ready }) => ready)
      ? Date.now() - Math.max(...all.map(({ lastStep = 0, readyAt = 0 }) => Math.max(lastStep, readyAt)))
      : 0;
  }

  /** For how long none of these users has worked, nor any user that they are waiting for in turn. */
  idleTime(asker: number, users: number[] | undefined): number {
    if (this.#isSuspended) return Number.MAX_SAFE_INTEGER;
    Object.assign(this.#users.get(asker) ?? {}, { isOverdue: true });
    const everyone = [...this.#users.keys()];
    const reached = new Set(users ?? everyone);
    let latest = 0;
    for (const id of reached) {
      const each = this.#users.get(id);
      if (!each || id === asker) continue;
      latest = Math.max(latest, each.lastStep ?? 0);
      if (each.ended || each.atBarrier) continue;
      if (!each.stall && !each.isOverdue) return 0;
      if (reached.size < everyone.length)
        for (const other of each.stall?.from ?? everyone) reached.add(other);
    }
    return Date.now() - latest;
  }

  noteFailure(user: number, line: number, blocked: boolean): void {
    const participant = this.#users.get(user);
    if (participant) participant.failure ??= { order: ++this.#events, line, blocked };
  }

  /**
   * A user can report a wait just before the signal for it lands. But every message is written before
   * its sender reports a wait, so if all read their inboxes once more and nothing changes, nothing will.
   */
  probed(user: number, round: number): void {
    if (round !== this.#probedRound || !this.#unprobed.delete(user) || this.#unprobed.size > 0) return;
    if (round !== this.#round) return this.#probeIfAllWait();
    // A wait for users who have all ended is the cause of the others, whenever it began.
    const rank = ({ from }: StalledWait): number => (from?.every((id) => this.#users.get(id)?.ended) ? 0 : 1);
    const stalls = this.#stalls().map(([id, stall]) => ({ ...stall, user: id, rank: rank(stall) }));
    const [first] = stalls.toSorted((a, b) => a.rank - b.rank || a.deadline - b.deadline);
    // The members of a crowd who wait for the same thing give up together.
    for (const each of stalls) {
      const isAlike = each.line !== undefined && each.line === first?.line && each.what === first.what;
      if (each === first || isAlike) this.send(each.user, { type: 'give-up', wait: each.id });
    }
  }

  /** What every user is doing at the moment when this user's wait fails. */
  explain(user: number, stall: StalledWait): Answers['explain-wait'] {
    const users = [...this.#users];
    const firstBy = (order: (participant: Participant) => number | undefined): number | undefined =>
      users
        .filter(([, each]) => order(each) !== undefined)
        .sort(([, a], [, b]) => (order(a) ?? 0) - (order(b) ?? 0))[0]?.[0];
    const failedFirst = firstBy(({ failure }) => failure?.order);
    const endedFirst = failedFirst === undefined ? firstBy(({ endOrder }) => endOrder) : undefined;
    const states = users.map(([id, each]) => ({
      id,
      ...describe(id === user ? { ...each, stall } : each, id === failedFirst || id === endedFirst),
    }));
    const alike = groupBy(states, ({ id, line, state }) => (isCrowd(users) ? `${line} ${state}` : id));
    const lines = [...alike.values()].map(
      (group) =>
        `${nameUsers(group.map(({ id }) => id))}${group[0]?.line === undefined ? '' : `, line ${group[0].line}`}: ${group[0]?.state}`,
    );
    const blocked = users.some(
      ([id, { failure }]) => id !== user && failure && (stall.from?.includes(id) ?? true),
    );
    return { lines, blocked };
  }

  #ending(user: number): Partial<Participant> {
    return { ended: true, stall: undefined, endOrder: this.#users.get(user)?.endOrder ?? ++this.#events };
  }

  #stalls(): [number, StalledWait][] {
    return [...this.#users].flatMap(([id, { stall, ended }]) => (stall && !ended ? [[id, stall]] : []));
  }

  #update(user: number, change: Partial<Participant>): void {
    Object.assign(this.#users.get(user) ?? {}, change);
    const all = [...this.#users.values()];
    const open = { start: all.every(({ ready }) => ready), finish: all.every(({ ended }) => ended) };
    for (const participant of all) {
      if (!participant.atBarrier || !open[participant.atBarrier.barrier]) continue;
      participant.atBarrier.release();
      participant.atBarrier = undefined;
    }

    this.#round++;
    if (!this.#users.get(user)?.stall) this.#unprobed.delete(user);
    this.#probeIfAllWait();
  }

  /** One probe at a time: in a crowd, a new one for each change would take the square of its size in messages. */
  #probeIfAllWait(): void {
    if (
      this.#unprobed.size > 0 ||
      this.expectsOutsiders ||
      this.#isSuspended ||
      ![...this.#users.values()].every(({ ended, stall, atBarrier }) => ended || stall || atBarrier)
    )
      return;
    this.#probedRound = this.#round;
    this.#unprobed = new Set(this.#stalls().map(([id]) => id));
    for (const id of this.#unprobed) this.send(id, { type: 'probe', round: this.#round });
  }
}

function describe(
  { stall, failure, ended, atBarrier, line }: Participant,
  first: boolean,
): { line?: number; state: string } {
  const suffix = first ? ' first' : '';
  if (stall)
    return {
      line: stall.line,
      state: `waits for ${stall.what}${failure ? `, after failing${suffix} at line ${failure.line}` : ''}`,
    };
  if (failure) return { line: failure.line, state: failure.blocked ? 'was blocked' : `failed${suffix}` };
  if (ended) return { state: `ended${suffix}` };
  if (atBarrier) return { state: 'waits for all users to be ready' };
  return { line, state: line === undefined ? 'is still getting ready' : 'is still at this step' };
}
