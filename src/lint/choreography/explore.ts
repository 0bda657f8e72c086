import { contestedWaits } from './contests.js';
import { Play } from './play.js';
import { movesOf, type Blocking, type Script, type Wait } from './script.js';

/** How many moves may go into other ways for a test to go. */
const BUDGET = 50_000;
const FEWEST_PLAYS = 3;

export interface Outcome {
  /** A way to the end, if there is one. Otherwise the likeliest way to get stuck. */
  play: Play;
  stuck: Blocking[];
  /** Every way was tried, and each got stuck before any step that is not built in. */
  doomed: boolean;
  /** There is only one way. */
  determined: boolean;
  /** With another order of arrival, this wait takes a signal that the other one then lacks. */
  race?: { taker: Wait; loser: Blocking };
}

/** Plays the test in each way that the order of arrival, and texts known only in the run, allow. */
export function explore(script: Script): Outcome {
  const contested = contestedWaits(script);
  const size = [...script.moves.values()].reduce((sum, moves) => sum + moves.length, 1);
  const knowsAllTexts = (): boolean =>
    [...movesOf(script, 'send'), ...movesOf(script, 'wait')].every(
      ({ text }) => !text || text.value !== undefined,
    );
  const seeksRaces = contested.size > 0 && knowsAllTexts();

  let passing: Play | undefined;
  let failing: { play: Play; stuck: Blocking[]; asked: Wait[] } | undefined;
  let metCustomStep = false;
  let determined = true;
  let choices: boolean[] | undefined = [];
  for (let left = Math.max(FEWEST_PLAYS, BUDGET / size); choices && left > 0; left--) {
    const given: boolean[] = choices;
    const asked: Wait[] = [];
    const play = new Play(script, contested, (wait) => (given[asked.push(wait) - 1] ??= true));
    const stuck = play.run();
    metCustomStep ||= play.metCustomStep;
    determined &&= asked.length === 0;
    // A user who is stuck beside a signal that fits is in a state that no run reaches.
    const isReal = stuck.every(({ user }) => !play.player(user).inbox.isHoldingOut);
    if (stuck.length === 0) passing ??= play;
    else if (isReal) failing ??= { play, stuck, asked };
    if (passing && (failing ?? !seeksRaces)) break;
    const last = given.lastIndexOf(true);
    choices = last < 0 ? undefined : [...given.slice(0, last), false];
  }

  if (!passing) {
    // The first play holds out for nothing, so it has either passed or failed.
    const { play, stuck } = failing as NonNullable<typeof failing>;
    return { play, stuck, doomed: !choices && !metCustomStep, determined };
  }
  const loser = failing?.stuck.find(
    (move) => move.does === 'wait' && failing.asked.some(({ user }) => user === move.user),
  );
  const rivals = failing?.asked.filter(({ user }) => user === loser?.user) ?? [];
  const taker =
    rivals.findLast((wait) => wait !== loser && wait.text?.written !== (loser as Wait).text?.written) ??
    rivals[0];
  const race = seeksRaces && loser && taker ? { taker, loser } : undefined;
  return { play: passing, stuck: [], doomed: false, determined, race };
}
