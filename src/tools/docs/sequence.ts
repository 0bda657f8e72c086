import { fits, reaches, type Move, type Script, type Send } from '../../plan/choreography/script.js';

export type Exchange =
  | { type: 'signal'; from: number; to: number; text: string }
  | { type: 'checkpoint'; users: number[]; text: string };

/** The signals and checkpoints of a test, in an order in which they can happen. */
export function sequenceOf({ moves }: Script): Exchange[] {
  const everyone = [...moves.keys()];
  const queues = new Map(
    everyone.map((user) => [
      user,
      (moves.get(user) ?? []).filter(({ does }) => /send|wait|checkpoint/.test(does)).reverse(),
    ]),
  );
  const unread = new Map(everyone.map((user): [number, Send[]] => [user, []]));
  const exchanges: Exchange[] = [];

  /** With `anyway`, a wait ends without its signal, which the project's own code may send. */
  function make(user: number, move: Move, anyway: boolean): boolean {
    if (move.does === 'send') {
      for (const to of everyone.filter((other) => reaches(move, other))) {
        unread.get(to)?.push(move);
        exchanges.push({ type: 'signal', from: user, to, text: move.text.written });
      }
    } else if (move.does === 'wait') {
      const index = unread.get(user)?.findIndex((send) => fits(move, send) !== 'no') ?? -1;
      if (index >= 0) unread.get(user)?.splice(index, 1);
      else if (!anyway) return false;
    } else if (move.does === 'checkpoint') {
      const users = everyone.filter((other) => other === user || (move.users?.includes(other) ?? true));
      const there = users.filter((other) => queues.get(other)?.at(-1)?.does === 'checkpoint');
      if (there.length < users.length && !anyway) return false;
      for (const other of there) if (other !== user) queues.get(other)?.pop();
      exchanges.push({ type: 'checkpoint', users, text: move.text.written });
    }
    queues.get(user)?.pop();
    return true;
  }

  const step = (anyway: boolean): boolean =>
    [...queues].some(([user, queue]) => queue.length > 0 && make(user, queue.at(-1) as Move, anyway));
  while (step(false) || step(true));
  return exchanges;
}
