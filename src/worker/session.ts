import { within } from '../processes/within.js';
import type { Pickle } from '@cucumber/messages';
import { StepError } from '../errors/step-errors.js';
import { phaseOf } from '../plan/phases.js';
import { now, type UserEvent } from '../protocol/log-events.js';
import type { Answers, Assignment } from '../protocol/messages.js';
import type { Signals } from '../signals/api.js';
import { Mailbox } from '../signals/mailbox.js';
import { userSignals } from '../signals/user-signals.js';
import type { Matcher, Memory, PageObject } from '../steps/step.js';
import type { Json } from '../text/json.js';
import { didYouMean } from '../text/nearest.js';
import { formatDuration, quote } from '../text/phrases.js';
import { Properties } from '../values/properties.js';
import { masker, secretValues } from '../values/secrets.js';
import { UserValues } from '../values/user-values.js';
import { hasActivitySince } from './activity.js';
import type { Channel } from './channel.js';
import { DeviceSlot } from './device-slot.js';
import { mailboxHost } from './mailbox-host.js';
import { notesFor, type Notes } from './notes.js';
import { StepClock } from './step-clock.js';
import { Leftovers } from './support/leftovers.js';
import type { ProjectModules } from './support/project-modules.js';

type WaitReason = Extract<UserEvent, { type: 'waited' }>['reason'];

/** One user's part in one test, from the worker's side. */
export class Session {
  readonly clock = new StepClock();
  readonly leftovers = new Leftovers();
  readonly mailbox: Mailbox;
  readonly signals: Signals;
  readonly values: UserValues;
  readonly device: DeviceSlot;
  /** The line of the running step. */
  line: number | undefined;
  /** The running step of the feature. `number` counts this user's steps. */
  step: { id: string; pickleStepId: string; number: number; text: string } | undefined;
  readonly notes: Notes = notesFor((note) => this.channel.emit({ type: 'step-note', note }));
  /** For what does not pass through the event log: file names and the spotlight's label. */
  readonly mask: (text: string) => string;
  readonly matchers = new Map<string, Matcher>();
  readonly memory: Memory = {};
  page: PageObject | undefined;
  scenariosStarted = 0;
  /** While the project's own code runs: what was going on in the process before it began. */
  activityBeforeOwnCode: Map<string, number> | undefined;
  interrupted = false;
  /** What the running step or hook failed with. Cucumber's messages keep only its text. */
  lastError: unknown;
  /** A BeforeAll or AfterAll hook has failed. */
  hasRunHookFailed = false;
  /** How long a step may work. */
  defaultTimeout = Infinity;
  /** The last step's picture. Whatever could change the screen waits for it; a send or a wait need not. */
  picture: Promise<void> | undefined;
  /** An After hook is running. */
  isCleaningUp = false;
  readonly #barriers = new Map<string, Promise<Answers['arrive']>>();
  #resolving: Promise<unknown> = Promise.resolve();

  constructor(
    readonly assignment: Assignment,
    readonly channel: Channel,
    readonly modules: ProjectModules,
  ) {
    const { folder, user, settings, seed, properties, round } = assignment;
    // Each further go gets other values, since the app may remember the earlier ones.
    const isFirst = round.retry === 0 && (round.repeat ?? 1) === 1;
    const test = round.delays?.isProbe
      ? assignment.attempt
      : isFirst
        ? folder.test
        : `${folder.test} ${round.repeat ?? 1} ${round.retry}`;
    this.mask = masker(secretValues(properties, settings.secrets));
    this.device = new DeviceSlot(this);
    this.mailbox = new Mailbox(folder, user.id, settings.signals.timeout, mailboxHost(this));
    this.signals = userSignals(this.mailbox);
    this.values = new UserValues({ seed, test, user: user.id }, new Properties(properties, user.id), {
      publish: (name, value) =>
        this.mailbox.others.forEach((to) => this.mailbox.post(to, 'value', name, value)),
      await: (names) => this.#awaitValue(names),
    });
  }

  /** Cucumber converts a step's arguments all at once, but a later one may use a value that an earlier one makes. */
  resolveInOrder(written: string): Promise<Json> {
    const resolved = this.#resolving.then(async () => {
      // Filling in a value may wait for another user, and a generator has a limit of its own.
      const value = await this.clock.uncharged(() => this.values.resolve(written));
      if (value !== written) this.channel.emit({ type: 'resolved', written, value: JSON.stringify(value) });
      return value;
    });
    this.#resolving = resolved.catch(() => undefined);
    return resolved;
  }

  async noteError<T>(work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch (error) {
      this.lastError = error;
      throw error;
    }
  }

  /** Gives a call into the project's code a step's time, and names it if that runs out. */
  async limited<T>(what: string, work: () => T | Promise<T>): Promise<T> {
    const timeout = this.defaultTimeout;
    const answer = await this.clock.uncharged(() =>
      within(timeout, (async () => ({ value: await work() }))()),
    );
    if (answer) return answer.value;
    throw new StepError(
      `${what} did not end within ${formatDuration(timeout)}. If it needs longer, raise --timeout.`,
    );
  }

  get scenario(): Pickle | undefined {
    return this.assignment.user.pickles[this.scenariosStarted - 1];
  }

  /** Runs a wait off the step's clock, and logs it. */
  async waiting<T>(reason: WaitReason, what: string, wait: () => Promise<T>, planned?: number): Promise<T> {
    const since = now();
    try {
      return await this.clock.uncharged(wait);
    } finally {
      this.channel.emit({ type: 'waited', reason, what, since, planned });
    }
  }

  /** For a built-in wait with no stated length, whose time is up. Its timeout counts from when these users last worked. */
  async moreTimeFor(users: number[] | undefined): Promise<number> {
    const { timeout, isSet } = this.assignment.settings.signals;
    return isSet ? 0 : timeout - (await this.channel.ask({ type: 'idle-time', users }));
  }

  /**
   * A built-in wait does nothing else. The project's code may start a wait and go on working, so it
   * counts as waiting only while it has nothing else under way.
   */
  isOnlyWaiting(): boolean {
    return !this.activityBeforeOwnCode || !hasActivitySince(this.activityBeforeOwnCode);
  }

  /** Fails the running step and those after it. After hooks still run. */
  interrupt(error: Error): void {
    this.interrupted = true;
    this.failStep(error);
  }

  /** Fails the running step from outside it. */
  failStep(error: Error): void {
    this.mailbox.waits.abandon();
    this.#resolving = Promise.resolve();
    this.clock.fail(error);
  }

  /** Waits for the scenario's turn. False if it is not to run, because a set-up scenario has failed. */
  async awaitStart(): Promise<boolean> {
    const phase = this.scenario && phaseOf(this.scenario);
    if (phase === 'main') return !(await this.#barrier('start', 'the other users to be ready')).setUpFailed;
    if (phase === 'after') await this.#barrier('finish', 'the other users to end');
    return true;
  }

  /** In the user's last scenario before any clean-up, waits for all users to end. */
  async awaitFinish(): Promise<void> {
    const next = this.assignment.user.pickles[this.scenariosStarted];
    if (next && phaseOf(next) !== 'after') return;
    await this.#barrier('finish', 'the other users to end');
  }

  #barrier(barrier: 'start' | 'finish', what: string): Promise<Answers['arrive']> {
    const passed =
      this.#barriers.get(barrier) ??
      this.waiting('barrier', what, () => this.channel.ask({ type: 'arrive', barrier }));
    this.#barriers.set(barrier, passed);
    return passed;
  }

  async #awaitValue(names: string[]): Promise<[string, Json]> {
    const [name] = names;
    const { mailbox } = this;
    try {
      return await mailbox.waitFor({
        timeout: undefined,
        describe: () => ({ what: `the value ${quote(`$$${name}`)}` }),
        attempt: () =>
          names
            .map((each) => [each, mailbox.sharedValue(each)])
            .find((found): found is [string, Json] => found[1] !== undefined),
      });
    } catch (error) {
      const hint = didYouMean(
        `$$${name}`,
        [...this.values.names(), ...mailbox.sharedNames()].map((each) => `$$${each}`),
      );
      if (error instanceof StepError && hint) error.message += `\n${hint}`;
      throw error;
    }
  }
}
