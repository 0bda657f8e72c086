import type { Json } from '../common/text/json.js';
import type { Assignment } from '../protocol/messages.js';
import type { Signals } from '../signals/api.js';
import { Mailbox } from '../signals/mailbox.js';
import { userSignals } from '../signals/user-signals.js';
import type { Matcher, Memory, PageObject } from '../steps/step.js';
import { masker, secretValues } from '../values/secrets.js';
import type { UserValues } from '../values/user-values.js';
import { Barriers } from './barriers.js';
import type { Channel } from './channel.js';
import { DeviceSlot } from './device-slot.js';
import { saveScreenForOthersFailure } from './failure-evidence.js';
import { mailboxHost } from './mailbox-host.js';
import { notesFor, type Notes } from './notes.js';
import { sharedValues } from './shared-values.js';
import { StepClock } from './step-clock.js';
import { Leftovers } from './support/leftovers.js';
import type { ProjectModules } from './support/project-modules.js';
import type { UserContext } from './user-context.js';
import { userNetwork } from './user-network.js';
import { UserProgress } from './user-progress.js';

/** One user's part in one test, from the worker's side. It puts the parts together. */
export class Session implements UserContext {
  readonly clock = new StepClock((event) => this.channel.emit(event));
  readonly notes: Notes = notesFor((note) => this.channel.emit({ type: 'step-note', note }));
  readonly barriers = new Barriers(this, () => saveScreenForOthersFailure(this));
  readonly network = userNetwork((change, cuts) => this.device.changeNetwork(change, cuts));
  readonly leftovers = new Leftovers();
  readonly matchers = new Map<string, Matcher>();
  readonly memory: Memory = {};
  readonly progress: UserProgress;
  readonly mask: UserContext['mask'];
  readonly device: DeviceSlot;
  readonly mailbox: Mailbox;
  readonly signals: Signals;
  readonly values: UserValues;
  page: PageObject | undefined;
  #resolving: Promise<unknown> = Promise.resolve();

  constructor(
    readonly assignment: Assignment,
    readonly channel: Channel,
    readonly modules: ProjectModules,
  ) {
    const { folder, user, settings, properties } = assignment;
    this.progress = new UserProgress(user.pickles);
    this.mask = masker(secretValues(properties, settings.secrets));
    this.device = new DeviceSlot(this, (error) => this.#failStep(error));
    this.mailbox = new Mailbox(folder, user.id, settings.signals.timeout, mailboxHost(this));
    this.signals = userSignals(this.mailbox);
    this.values = sharedValues(assignment, this.mailbox);
  }

  /** Cucumber converts a step's arguments all at once, but a later one may use a value that an earlier one makes. */
  resolveInOrder(written: string): Promise<Json> {
    const resolved = this.#resolving.then(async () => {
      // Filling in a value may wait for another user, and a generator has a limit of its own.
      const value = await this.clock.untimed(() => this.values.resolve(written));
      if (value !== written) this.channel.emit({ type: 'resolved', written, value: JSON.stringify(value) });
      return value;
    });
    this.#resolving = resolved.catch(() => undefined);
    return resolved;
  }

  /** Waits, off the step's clock, until the last step's picture has been taken. */
  untilPictured(): Promise<void> {
    return this.clock.untimed(async () => this.progress.picture);
  }

  /** Fails the running step and those after it. After hooks still run. */
  interrupt(error: Error): void {
    this.progress.interrupted = true;
    this.#failStep(error);
  }

  #failStep(error: Error): void {
    this.mailbox.waits.abandon();
    this.#resolving = Promise.resolve();
    this.clock.failAll(error);
  }
}
