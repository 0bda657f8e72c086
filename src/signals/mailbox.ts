import { StepError } from '../common/errors/step-errors.js';
import type { Json } from '../common/text/json.js';
import { nameUsers, quote } from '../common/text/phrases.js';
import type { InboxMessage, TestFolder, WaitInfo } from '../protocol/signals.js';
import { Inbox } from './inbox.js';
import { Sender } from './sender.js';
import { inboxPath } from './test-folder.js';
import { Waits, type WaitOutcome, type WaitSpec } from './waits.js';

/** A wait was still pending when the step that began it ended. */
export class AbandonedWaitError extends StepError {}

/** What a mailbox needs from the process that it lives in. */
export interface MailboxHost {
  onSent: (message: InboxMessage, to: number) => void;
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
  readonly #unread = { signal: new Set<InboxMessage>(), checkpoint: new Set<InboxMessage>() };
  readonly #values = new Map<string, Json>();
  readonly #stopWatching: () => Promise<void>;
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
    this.waits = new Waits(() => this.#refresh(), host.onStall);
    this.#stopWatching = this.#inbox.watch(() => this.waits.check());
  }

  post(to: number, kind: InboxMessage['kind'], text: string, payload?: Json): void {
    this.host.onSent(this.#sender.deliver(to, kind, text, payload), to);
  }

  find(kind: 'signal' | 'checkpoint', matches: (message: InboxMessage) => boolean): InboxMessage | undefined {
    for (const message of this.#unread[kind]) if (matches(message)) return message;
    return undefined;
  }

  take(kind: 'signal' | 'checkpoint', matches: (message: InboxMessage) => boolean): InboxMessage | undefined {
    const message = this.find(kind, matches);
    if (message) {
      this.#unread[kind].delete(message);
      this.host.onTaken(message);
    }
    return message;
  }

  unreadSignals(): InboxMessage[] {
    return [...this.#unread.signal];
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

  async close(): Promise<void> {
    this.waits.abandon();
    await this.#stopWatching();
  }

  #refresh(): void {
    for (const message of this.#inbox.collect()) {
      if (message.kind === 'value') this.#values.set(message.text, message.payload ?? null);
      else this.#unread[message.kind].add(message);
      if (message.kind === 'signal') this.#newestSignal = message;
    }
  }
}
