import { StepError } from '../common/errors/step-errors.js';
import type { Json } from '../common/text/json.js';
import { nameUsers, quote } from '../common/text/phrases.js';
import type { InboxMessage, TestFolder, WaitInfo } from '../protocol/signals.js';
import { BroadcastReader } from './broadcasts.js';
import { Inbox } from './inbox.js';
import { Sender } from './sender.js';
import { broadcastsPath, inboxPath } from './test-folder.js';
import { Waits, type WaitOutcome, type WaitSpec } from './waits.js';
import { watchPath } from './watch-path.js';

/** A wait was still pending when the step that began it ended. */
export class AbandonedWaitError extends StepError {}

/** What a mailbox needs from the process that it lives in. */
export interface MailboxHost {
  /** `to` is undefined for several users. */
  onSent: (message: InboxMessage, to: number | undefined) => void;
  onTaken: (message: InboxMessage) => void;
  onStall: (wait: WaitInfo | undefined) => void;
  warn: (message: string) => void;
  /** Milliseconds added to every wait. */
  addedDelay: number;
  /** Runs a wait off the step's clock. */
  waiting: <T>(what: string, wait: () => Promise<T>) => Promise<T>;
  /** The error for a wait that failed, with what the other users were doing. */
  explain: (
    wait: WaitInfo,
    early: boolean,
    unread: InboxMessage[],
    hasDefaultLength: boolean,
  ) => Promise<Error>;
  /** Gives the `moreTime` for a wait that starts now and states no length, if such a wait may be extended. */
  deadlineExtender: () => WaitSpec<unknown>['moreTime'];
}

/** One user's end of the file protocol: the messages that came, and the waits for more. */
export class Mailbox {
  readonly waits: Waits;
  readonly others: number[];
  readonly #inbox: Inbox;
  readonly #sender: Sender;
  readonly #broadcasts: BroadcastReader;
  readonly #signals = new Set<InboxMessage>();
  readonly #arrivals = new Set<InboxMessage>();
  readonly #values = new Map<string, Json>();
  readonly #watchers: (() => void)[];
  #newestSignal: InboxMessage | undefined;

  constructor(
    readonly folder: TestFolder,
    readonly user: number,
    readonly defaultTimeout: number,
    readonly host: MailboxHost,
  ) {
    this.others = folder.users.filter((id) => id !== user);
    this.#sender = new Sender(folder.path, user);
    this.#inbox = new Inbox(inboxPath(folder.path, user), (name) =>
      host.warn(
        `The file ${quote(name)} in the inbox is not a signal, or is half written. It is left there.`,
      ),
    );
    this.#broadcasts = new BroadcastReader(broadcastsPath(folder.path), user);
    this.waits = new Waits(() => this.#refresh(), host.onStall, folder.users.length);
    this.#watchers = [inboxPath(folder.path, user), broadcastsPath(folder.path)].map((path) =>
      watchPath(path, () => this.waits.checkSoon()),
    );
  }

  sendSignal(to: number, text: string, payload?: Json): void {
    this.host.onSent(this.#sender.deliver(to, text, payload), to);
  }

  /** `to` holds other users, each once. */
  broadcast(to: number[], kind: 'checkpoint' | 'value', text: string, payload?: Json): void {
    if (to.length === 0) return;
    const message = this.#sender.broadcast(
      to.length < this.others.length ? to : undefined,
      kind,
      text,
      payload,
    );
    this.host.onSent(message, to.length === 1 ? to[0] : undefined);
  }

  findSignal(matches: (message: InboxMessage) => boolean): InboxMessage | undefined {
    for (const message of this.#signals) if (matches(message)) return message;
    return undefined;
  }

  takeSignal(matches: (message: InboxMessage) => boolean): InboxMessage | undefined {
    const message = this.findSignal(matches);
    if (message) {
      this.#signals.delete(message);
      this.host.onTaken(message);
    }
    return message;
  }

  /** Uses up one arrival at this checkpoint for each missing user that has one, and takes that user out of the set. */
  takeArrivals(name: string, missing: Set<number>): void {
    for (const message of this.#arrivals) {
      if (message.text !== name || !missing.delete(message.from ?? NaN)) continue;
      this.#arrivals.delete(message);
      if (missing.size === 0) this.host.onTaken(message);
    }
  }

  unreadSignals(): InboxMessage[] {
    return [...this.#signals];
  }

  /** The newest value that another user has shared under this name. */
  sharedValue(name: string): Json | undefined {
    return this.#values.get(name);
  }

  sharedNames(): string[] {
    return [...this.#values.keys()];
  }

  /** The newest signal that has come, read or not. */
  newestSignal(): InboxMessage | undefined {
    this.#refresh();
    return this.#newestSignal;
  }

  async watchFor<T>(spec: WaitSpec<T>): Promise<Exclude<WaitOutcome<T>, { cancelled: WaitInfo }>> {
    if (!(spec.timeout >= 0))
      throw new StepError(`A wait cannot last ${String(spec.timeout)} ms. Give 0 or more.`);
    const timeout = spec.timeout + (spec.isPause ? 0 : this.host.addedDelay);
    const outcome = await this.host.waiting(spec.describe().what, () =>
      this.waits.until({ ...spec, timeout }),
    );
    if (!('cancelled' in outcome)) return outcome;
    throw new AbandonedWaitError(
      `The wait for ${outcome.cancelled.what} was still going on when its step ended.\nAwait it in the step that starts it. A signal that comes before its wait is kept.`,
    );
  }

  /** With no timeout, the wait has the default one. */
  async waitFor<T>({
    timeout,
    ...spec
  }: Omit<WaitSpec<T>, 'timeout'> & { timeout: number | undefined }): Promise<T> {
    const moreTime = timeout === undefined ? this.host.deadlineExtender() : undefined;
    const outcome = await this.watchFor({ ...spec, timeout: timeout ?? this.defaultTimeout, moreTime });
    if ('found' in outcome) return outcome.found;
    throw await this.host.explain(outcome.missed, outcome.early, this.unreadSignals(), timeout === undefined);
  }

  requireUsers(ids: readonly number[]): void {
    const unknownUsers = ids.filter((id) => !this.folder.users.includes(id));
    if (unknownUsers.length > 0) {
      throw new StepError(
        `This test has no ${nameUsers(unknownUsers)}. It has ${nameUsers(this.folder.users)}.`,
      );
    }
  }

  close(): void {
    this.waits.abandon();
    for (const stop of this.#watchers) stop();
  }

  #refresh(): void {
    // In this order, a value that was stored before a signal was sent is there when the signal is.
    for (const message of [...this.#inbox.collect(), ...this.#broadcasts.collect()]) {
      if (message.kind === 'value') this.#values.set(message.text, message.payload ?? null);
      else if (message.kind === 'checkpoint') this.#arrivals.add(message);
      else this.#signals.add((this.#newestSignal = message));
    }
  }
}
