import { PaperInbox, type Decide } from './inbox.js';
import { Meetings } from './meetings.js';
import {
  sourcesOf,
  type Blocking,
  type Checkpoint,
  type Move,
  type Need,
  type Place,
  type Script,
  type Wait,
} from './script.js';

/** What a slow machine may add to a step that does next to nothing, and to a whole wait, in milliseconds. */
const STEP_ALLOWANCE = 100;
const WAIT_ALLOWANCE = 5000;

export interface Player {
  user: number;
  moves: Move[];
  next: number;
  inbox: PaperInbox;
  /** When it began the move at which it stands. Absent until it has. */
  since?: number;
  /** The latest that a real run's clock can show here. */
  latest: number;
  barriers: number;
  /** How many of its checkpoint's users it has met so far. */
  met: number;
  /** Those who wait for it at a checkpoint or barrier. */
  watchers: Player[];
  isBlocked: boolean;
}

export interface LateArrival {
  move: Wait | Checkpoint | Need;
  cause: Place;
  after: number;
  certain: boolean;
}

/** One way in which the test can go. The clock counts only sleeps, so it is never ahead of a real run's. */
export class Play {
  readonly players = new Map<number, Player>();
  readonly meetings: Meetings;
  readonly late: LateArrival[] = [];
  /** A step that is not built in has run, and may do anything from then on. */
  metCustomStep = false;
  #now = 0;
  #sent = 0;
  #waived = false;
  readonly #users: number[];
  readonly #made = new Map<string, { cause: Place; latest: number }>();
  readonly #needy = new Set<Player>();
  readonly #sleepers = new Map<number, Player[]>();
  #ready: Player[];

  constructor(
    script: Script,
    contested: ReadonlySet<Wait>,
    private readonly decide: Decide,
  ) {
    for (const [user, moves] of script.moves) {
      const inbox = new PaperInbox((wait) => contested.has(wait));
      this.players.set(user, {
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
    this.#users = [...this.players.keys()];
    this.#ready = [...this.players.values()];
    this.meetings = new Meetings(script);
  }

  /** Plays until nobody can go on. Returns the moves at which users are stuck. */
  run(): Blocking[] {
    while (this.#ready.length > 0) {
      for (const player of this.#ready) this.#advance(player);
      this.#ready = [];
      if (this.#sleepers.size === 0) break;
      this.#now = Math.min(...this.#sleepers.keys());
      this.#ready = this.#sleepers.get(this.#now) ?? [];
      this.#sleepers.delete(this.#now);
    }
    return [...this.players.values()].flatMap(
      ({ moves, next }) => (moves[next] as Blocking | undefined) ?? [],
    );
  }

  /** Lets a stuck user go on as if its mistake were mended, so that later ones show too. */
  waive({ user }: Blocking): void {
    const player = this.player(user);
    this.#waived = true;
    this.#finishMove(player);
    this.#wake(player);
  }

  player(user: number): Player {
    return this.players.get(user) as Player;
  }

  peersAt(move: Blocking): number[] {
    return (move.does === 'checkpoint' && move.users) || this.#users;
  }

  hasCome(peer: number, move: Blocking): boolean {
    if (move.does === 'checkpoint') return this.meetings.hasCome(peer, move);
    return this.player(peer).barriers >= this.player(move.user).barriers;
  }

  #advance(player: Player): void {
    for (let move = player.moves[player.next]; move; move = player.moves[player.next]) {
      const isNew = player.since === undefined;
      player.since ??= this.#now;
      player.isBlocked = !this.#attempt(player, move, isNew);
      if (player.isBlocked) return;
      this.#finishMove(player);
      if (move.does === 'delay' && move.least > 0) {
        const end = this.#now + move.least;
        if (!this.#sleepers.get(end)?.push(player)) this.#sleepers.set(end, [player]);
        return;
      }
    }
  }

  #attempt(player: Player, move: Move, isNew: boolean): boolean {
    switch (move.does) {
      case 'custom':
        this.metCustomStep = true;
        return true;
      case 'delay':
        player.latest += move.most;
        return true;
      case 'send': {
        const letter = { send: move, order: this.#sent++, latest: player.latest };
        for (const user of move.to === undefined ? this.#users : [move.to]) {
          if (move.to === undefined && user === move.user) continue;
          this.player(user).inbox.add(letter);
          this.#wake(this.player(user));
        }
        return true;
      }
      case 'make':
        if (this.#made.has(move.name)) return true;
        this.#made.set(move.name, { cause: move, latest: player.latest });
        for (const each of this.#needy) this.#wake(each);
        return true;
      case 'wait': {
        const letter = player.inbox.take(move, this.decide);
        if (letter) this.#receive(player, move, letter.send, letter.latest);
        return letter !== undefined;
      }
      case 'need': {
        const made = this.#made.get(sourcesOf(move.name).find((name) => this.#made.has(name)) ?? move.name);
        if (made) this.#receive(player, move, made.cause, this.#made.has(move.name) ? made.latest : Infinity);
        else this.#needy.add(player);
        return made !== undefined;
      }
      default:
        if (isNew) {
          if (move.does === 'checkpoint') this.meetings.arrive(move);
          else player.barriers++;
          for (const watcher of player.watchers.splice(0)) this.#wake(watcher);
        }
        return this.#meet(player, move);
    }
  }

  #meet(player: Player, move: Blocking): boolean {
    const peers = this.peersAt(move);
    for (; player.met < peers.length; player.met++) {
      const id = peers[player.met] as number;
      if (!this.hasCome(id, move)) {
        this.player(id).watchers.push(player);
        return false;
      }
    }
    let latest = this.meetings.ignoresNames ? Infinity : player.latest;
    for (const id of peers) latest = Math.max(latest, this.player(id).latest);
    if (move.does === 'checkpoint') this.#receive(player, move, move, latest);
    else player.latest = Infinity;
    return true;
  }

  #receive(player: Player, move: LateArrival['move'], cause: Place, latest: number): void {
    const after = this.#now - (player.since ?? 0);
    if (after > 0 && after >= move.timeout && !this.#waived) {
      const certain = !this.metCustomStep && this.#now > player.latest + move.timeout + WAIT_ALLOWANCE;
      this.late.push({ move, cause, after, certain });
    }
    player.latest = Math.max(player.latest, latest);
  }

  #finishMove(player: Player): void {
    player.next++;
    player.since = undefined;
    player.met = 0;
    player.latest += STEP_ALLOWANCE;
    this.#needy.delete(player);
  }

  #wake(player: Player): void {
    if (player.isBlocked) this.#ready.push(player);
    player.isBlocked = false;
  }
}
