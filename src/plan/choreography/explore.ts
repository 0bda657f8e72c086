import { contestedWaits } from './contested-waits.js';
import { movesOf, type Blocking, type Script, type Wait } from './script.js';
import { Simulation } from './simulation.js';

/** The most moves to simulate for one test, over all orders of arrival. */
const BUDGET = 50_000;
const FEWEST_SIMULATIONS = 3;

export interface Exploration {
  /** One that reaches the end, if there is one. Otherwise the first that got stuck. */
  simulation: Simulation;
  stuck: Blocking[];
  /** Every order was tried, and each got stuck before any step that is not built in. */
  alwaysFails: boolean;
  /** Only one order of arrival is possible. */
  determined: boolean;
  /** With another order of arrival, this wait takes a signal that the other one then lacks. */
  race?: { taker: Wait; loser: Blocking };
}

/** Simulates the test in each way that the order of arrival, and texts known only in the run, allow. */
export function explore(script: Script): Exploration {
  const contested = contestedWaits(script);
  const size = [...script.moves.values()].reduce((sum, moves) => sum + moves.length, 1);
  const knowsAllTexts = (): boolean =>
    [...movesOf(script, 'send'), ...movesOf(script, 'wait')].every(
      ({ text }) => !text || text.value !== undefined,
    );
  const seeksRaces = contested.size > 0 && knowsAllTexts();

  let passing: Simulation | undefined;
  let failing: { simulation: Simulation; stuck: Blocking[]; asked: Wait[] } | undefined;
  let metCustomStep = false;
  let determined = true;
  let choices: boolean[] | undefined = [];
  for (let left = Math.max(FEWEST_SIMULATIONS, BUDGET / size); choices && left > 0; left--) {
    const given: boolean[] = choices;
    const asked: Wait[] = [];
    const simulation = new Simulation(script, contested, (wait) => (given[asked.push(wait) - 1] ??= true));
    const stuck = simulation.run();
    metCustomStep ||= simulation.metCustomStep;
    determined &&= asked.length === 0;
    // In a real run, no user stays stuck while a signal that fits is in its inbox.
    const isReal = stuck.every(({ user }) => !simulation.simulated(user).inbox.hasSkippedFittingSignal);
    if (stuck.length === 0) passing ??= simulation;
    else if (isReal) failing ??= { simulation, stuck, asked };
    if (passing && (failing ?? !seeksRaces)) break;
    const last = given.lastIndexOf(true);
    choices = last < 0 ? undefined : [...given.slice(0, last), false];
  }

  if (!passing) {
    // The first simulation takes every signal that fits, so if it did not pass it is in `failing`.
    const { simulation, stuck } = failing as NonNullable<typeof failing>;
    return { simulation, stuck, alwaysFails: !choices && !metCustomStep, determined };
  }
  const loser = failing?.stuck.find(
    (move) => move.does === 'wait' && failing.asked.some(({ user }) => user === move.user),
  );
  const rivals = failing?.asked.filter(({ user }) => user === loser?.user) ?? [];
  const taker =
    rivals.findLast((wait) => wait !== loser && wait.text?.written !== (loser as Wait).text?.written) ??
    rivals[0];
  const race = seeksRaces && loser && taker ? { taker, loser } : undefined;
  return { simulation: passing, stuck: [], alwaysFails: false, determined, race };
}
