import { Checkpoints } from './checkpoints.js';
import { SimulatedInbox, type Decide } from './inbox.js';
import {
  storedNamesFor,
  type Blocking,
  type Checkpoint,
  type Move,
  type Need,
  type Script,
  type UserLine,
  type Wait,
} from './script.js';

/** What a slow machine may add to a step that does next to nothing, and to a whole wait, in milliseconds. */
const STEP_ALLOWANCE = 100;
const WAIT_ALLOWANCE = 5000;

export interface SimulatedUser {
  user: number;
  moves: Move[];
  next: number;
  inbox: SimulatedInbox;
  /** When it began the move at which it stands. Absent until it has. */
  since?: number;
  /** The latest that a real run's clock can show here. */
  latest: number;
  barriers: number;
  /** How many of its checkpoint's users it has met so far. */
  met: number;
  /** Those who wait for it at a checkpoint or barrier. */
  watchers: SimulatedUser[];
  isBlocked: boolean;
}

export interface LateArrival {
  move: Wait | Checkpoint | Need;
  cause: UserLine;
  after: number;
  certain: boolean;
}

/** One way in which the test can go. The clock counts only sleeps, so it is never ahead of a real run's. */
export class Simulation {
  readonly users = new Map<number, SimulatedUser>();
  readonly checkpoints: Checkpoints;
  readonly late: LateArrival[] = [];
  /** A step that is not built in has run, and may do anything from then on. */
  metCustomStep = false;
  #now = 0;
  #sent = 0;
  #hasUnblocked = false;
  readonly #userIds: number[];
  readonly #made = new Map<string, { cause: UserLine; latest: number }>();
  readonly #awaitingValues = new Set<SimulatedUser>();
  readonly #sleeping = new Map<number, SimulatedUser[]>();
  #ready: SimulatedUser[];

  constructor(
    script: Script,
    contested: ReadonlySet<Wait>,
    private readonly decide: Decide,
  ) {
    for (const [user, moves] of script.moves) {
      const inbox = new SimulatedInbox((wait) => contested.has(wait));
      this.users.set(user, {
        user,
        moves,
        next: 0,
        inbox,
        latest: 0,
        barriers: 0,
        met: 0,
        watchers: [],
        isBlocked: false,
      });
    }
    this.#userIds = [...this.users.keys()];
    this.#ready = [...this.users.values()];
    this.checkpoints = new Checkpoints(script);
  }

  /** Runs until nobody can go on. Returns the moves at which users are stuck. */
  run(): Blocking[] {
    while (this.#ready.length > 0) {
      for (const simulated of this.#ready) this.#advance(simulated);
      this.#ready = [];
      if (this.#sleeping.size === 0) break;
      this.#now = Math.min(...this.#sleeping.keys());
      this.#ready = this.#sleeping.get(this.#now) ?? [];
      this.#sleeping.delete(this.#now);
    }
    return [...this.users.values()].flatMap(({ moves, next }) => (moves[next] as Blocking | undefined) ?? []);
  }

  /** Lets a stuck user go on as if its mistake were mended, so that later ones show too. */
  unblock({ user }: Blocking): void {
    const simulated = this.simulated(user);
    this.#hasUnblocked = true;
    this.#finishMove(simulated);
    this.#wake(simulated);
  }

  simulated(user: number): SimulatedUser {
    return this.users.get(user) as SimulatedUser;
  }

  peersAt(move: Blocking): number[] {
    return (move.does === 'checkpoint' && move.users) || this.#userIds;
  }

  hasCome(peer: number, move: Blocking): boolean {
    if (move.does === 'checkpoint') return this.checkpoints.hasCome(peer, move);
    return this.simulated(peer).barriers >= this.simulated(move.user).barriers;
  }

  #advance(simulated: SimulatedUser): void {
    for (let move = simulated.moves[simulated.next]; move; move = simulated.moves[simulated.next]) {
      const isNew = simulated.since === undefined;
      simulated.since ??= this.#now;
      simulated.isBlocked = !this.#attempt(simulated, move, isNew);
      if (simulated.isBlocked) return;
      this.#finishMove(simulated);
      if (move.does === 'delay' && move.least > 0) {
        const end = this.#now + move.least;
        if (!this.#sleeping.get(end)?.push(simulated)) this.#sleeping.set(end, [simulated]);
        return;
      }
    }
  }

  #attempt(simulated: SimulatedUser, move: Move, isNew: boolean): boolean {
    switch (move.does) {
      case 'custom':
        this.metCustomStep = true;
        return true;
      case 'delay':
        simulated.latest += move.most;
        return true;
      case 'send': {
        const signal = { send: move, order: this.#sent++, latest: simulated.latest };
        for (const user of move.to === undefined ? this.#userIds : [move.to]) {
          if (move.to === undefined && user === move.user) continue;
          this.simulated(user).inbox.add(signal);
          this.#wake(this.simulated(user));
        }
        return true;
      }
      case 'make':
        if (this.#made.has(move.name)) return true;
        this.#made.set(move.name, { cause: move, latest: simulated.latest });
        for (const each of this.#awaitingValues) this.#wake(each);
        return true;
      case 'wait': {
        const signal = simulated.inbox.take(move, this.decide);
        if (signal) this.#receive(simulated, move, signal.send, signal.latest);
        return signal !== undefined;
      }
      case 'need': {
        const made = this.#made.get(
          storedNamesFor(move.name).find((name) => this.#made.has(name)) ?? move.name,
        );
        if (made)
          this.#receive(simulated, move, made.cause, this.#made.has(move.name) ? made.latest : Infinity);
        else this.#awaitingValues.add(simulated);
        return made !== undefined;
      }
      default:
        if (isNew) {
          if (move.does === 'checkpoint') this.checkpoints.arrive(move);
          else simulated.barriers++;
          for (const watcher of simulated.watchers.splice(0)) this.#wake(watcher);
        }
        return this.#meet(simulated, move);
    }
  }

  #meet(simulated: SimulatedUser, move: Blocking): boolean {
    const peers = this.peersAt(move);
    for (; simulated.met < peers.length; simulated.met++) {
      const id = peers[simulated.met] as number;
      if (!this.hasCome(id, move)) {
        this.simulated(id).watchers.push(simulated);
        return false;
      }
    }
    let latest = this.checkpoints.ignoresNames ? Infinity : simulated.latest;
    for (const id of peers) latest = Math.max(latest, this.simulated(id).latest);
    if (move.does === 'checkpoint') this.#receive(simulated, move, move, latest);
    else simulated.latest = Infinity;
    return true;
  }

  #receive(simulated: SimulatedUser, move: LateArrival['move'], cause: UserLine, latest: number): void {
    const after = this.#now - (simulated.since ?? 0);
    if (after > 0 && after >= move.timeout && !this.#hasUnblocked) {
      const certain = !this.metCustomStep && this.#now > simulated.latest + move.timeout + WAIT_ALLOWANCE;
      this.late.push({ move, cause, after, certain });
    }
    simulated.latest = Math.max(simulated.latest, latest);
  }

  #finishMove(simulated: SimulatedUser): void {
    simulated.next++;
    simulated.since = undefined;
    simulated.met = 0;
    simulated.latest += STEP_ALLOWANCE;
    this.#awaitingValues.delete(simulated);
  }

  #wake(simulated: SimulatedUser): void {
    if (simulated.isBlocked) this.#ready.push(simulated);
    simulated.isBlocked = false;
  }
}
