import { phaseOf } from '../plan/phases.js';
import type { Answers } from '../protocol/messages.js';
import type { UserContext } from './user-context.js';

/** The two points at which all users of a test wait for each other: before their main scenarios, and after them. */
export class Barriers {
  readonly #arrivals = new Map<string, Promise<Answers['arrive']>>();

  constructor(
    private readonly context: UserContext,
    /** Called when all users have ended and one has failed, while the device is still open. */
    private readonly onFailedTest: () => Promise<void>,
  ) {}

  /** Waits for the scenario's turn. False if it is not to run, because a set-up scenario has failed. */
  async awaitStart(): Promise<boolean> {
    const { scenario } = this.context.progress;
    const phase = scenario && phaseOf(scenario);
    if (phase === 'main') return !(await this.#arrive('start', 'the other users to be ready')).setUpFailed;
    if (phase === 'after') await this.#arrive('finish', 'the other users to end');
    return true;
  }

  /** In the user's last scenario before any clean-up, waits for all users to end. */
  async awaitFinish(): Promise<void> {
    const next = this.context.progress.nextScenario;
    if (next && phaseOf(next) !== 'after') return;
    const { hasFailed } = await this.#arrive('finish', 'the other users to end');
    if (hasFailed) await this.context.clock.untimed(this.onFailedTest);
  }

  #arrive(barrier: 'start' | 'finish', what: string): Promise<Answers['arrive']> {
    const { clock, channel } = this.context;
    const arrival =
      this.#arrivals.get(barrier) ??
      clock.waiting('barrier', what, () => channel.ask({ type: 'arrive', barrier }));
    this.#arrivals.set(barrier, arrival);
    return arrival;
  }
}
