import { movesOf, type Checkpoint, type Script } from './script.js';

interface Arrivals {
  forAll: number;
  forUser: Map<number, number>;
}

/** Checkpoints in a simulation. As in a run, each pair of users exchanges one message for each meeting. */
export class Checkpoints {
  readonly #arrivals = new Map<string | undefined, Map<number, Arrivals>>();
  /** A name that only the run can tell may equal any other, so then all count as one. */
  readonly ignoresNames: boolean;

  constructor(script: Script) {
    this.ignoresNames = movesOf(script, 'checkpoint').some(({ text }) => text.value === undefined);
  }

  arrive(checkpoint: Checkpoint): void {
    const name = this.#nameOf(checkpoint);
    const byUser = this.#arrivals.get(name) ?? new Map<number, Arrivals>();
    const arrivals = byUser.get(checkpoint.user) ?? { forAll: 0, forUser: new Map<number, number>() };
    this.#arrivals.set(name, byUser.set(checkpoint.user, arrivals));
    if (!checkpoint.users) arrivals.forAll++;
    for (const id of checkpoint.users ?? []) arrivals.forUser.set(id, (arrivals.forUser.get(id) ?? 0) + 1);
  }

  hasCome(peer: number, checkpoint: Checkpoint): boolean {
    return this.visits(checkpoint, peer, checkpoint.user) >= this.visits(checkpoint, checkpoint.user, peer);
  }

  /** How often one user has come to a checkpoint of this name to meet another. */
  visits(checkpoint: Checkpoint, visitor: number, host: number): number {
    const arrivals = this.#arrivals.get(this.#nameOf(checkpoint))?.get(visitor);
    return arrivals ? arrivals.forAll + (arrivals.forUser.get(host) ?? 0) : 0;
  }

  answers(other: Checkpoint, checkpoint: Checkpoint): boolean {
    return (
      this.#nameOf(other) === this.#nameOf(checkpoint) && (other.users?.includes(checkpoint.user) ?? true)
    );
  }

  #nameOf({ text }: Checkpoint): string | undefined {
    return this.ignoresNames ? undefined : text.value;
  }
}
