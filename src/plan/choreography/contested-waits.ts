import { movesOf, reaches, type Script, type Wait } from './script.js';

/**
 * The waits for which it may matter whose signal comes first: several users send one that fits,
 * and a different wait of the same user may want it too.
 */
export function contestedWaits(script: Script): Set<Wait> {
  const contested = new Set<Wait>();
  const sends = movesOf(script, 'send');
  const hasUnknown = sends.some(({ text }) => text.value === undefined);
  const isLoose = ({ text, regexp }: Wait): boolean => text?.value === undefined || regexp !== undefined;

  for (const [user, moves] of script.moves) {
    const waits = moves.filter((move) => move.does === 'wait');
    if (waits.every(({ text }) => !text)) continue;
    const allOverlap = hasUnknown || waits.some(isLoose);
    const textsWithSender = new Set(
      waits.filter(({ from }) => from !== undefined).map(({ text }) => text?.value),
    );
    const open = waits.filter(
      ({ from, text }) => from === undefined && (allOverlap || textsWithSender.has(text?.value)),
    );
    if (open.length === 0) continue;

    const all = new Set<number>();
    const byText = new Map<string | undefined, Set<number>>();
    for (const send of sends) {
      if (!reaches(send, user)) continue;
      all.add(send.user);
      byText.set(send.text.value, (byText.get(send.text.value) ?? new Set<number>()).add(send.user));
    }
    for (const wait of open) {
      const senders = hasUnknown || isLoose(wait) ? all : byText.get(wait.text?.value);
      if (senders && senders.size > 1) contested.add(wait);
    }
  }
  return contested;
}
