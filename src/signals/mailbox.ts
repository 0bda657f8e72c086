import { StepError } from '../errors/step-errors.js';
import type { Json } from '../text/json.js';
import { nameUsers, quote } from '../text/phrases.js';
import { Inbox } from './inbox.js';
import type { Letter } from './letter.js';
import { Sender } from './sender.js';
import { inboxPath, type TestFolder } from './test-folder.js';
import { Waits, type WaitInfo, type WaitOutcome, type WaitSpec } from './waits.js';

/** A step ended, and this wait of its own had not. */
export class LeftBehindError extends StepError {}

/** What a mailbox needs from the process that it lives in. */
export interface MailboxHost {
  onSent: (letter: Letter, to: number) => void;
  onTaken: (letter: Letter) => void;
  onStall: (wait: WaitInfo | undefined) => void;
  warn: (message: string) => void;
  /** Milliseconds added to every wait. */
  slack: number;
  /** Runs a wait off the step's clock. */
  waiting: <T>(what: string, wait: () => Promise<T>) => Promise<T>;
  /** The error for a wait that failed, with what the other users were doing. */
  explain: (wait: WaitInfo, early: boolean, unread: Letter[], hasDefaultLength: boolean) => Promise<Error>;
  /** How a wait that starts now, with no stated length, gets more time, if it does. */
  patience: () => WaitSpec<unknown>['moreTime'];
}

/** One user's end of the file protocol: the letters that came, and the waits for more. */
export class Mailbox {
  readonly waits: Waits;
  readonly others: number[];
  readonly #inbox: Inbox;
  readonly #sender: Sender;
  readonly #unread = { signal: new Set<Letter>(), checkpoint: new Set<Letter>() };
  readonly #values = new Map<string, Json>();
  readonly #stopWatching: () => Promise<void>;
  #newestSignal: Letter | undefined;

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

  post(to: number, kind: Letter['kind'], text: string, payload?: Json): void {
    this.host.onSent(this.#sender.deliver(to, kind, text, payload), to);
  }

  find(kind: 'signal' | 'checkpoint', matches: (letter: Letter) => boolean): Letter | undefined {
    for (const letter of this.#unread[kind]) if (matches(letter)) return letter;
    return undefined;
  }

  take(kind: 'signal' | 'checkpoint', matches: (letter: Letter) => boolean): Letter | undefined {
    const letter = this.find(kind, matches);
    if (letter) {
      this.#unread[kind].delete(letter);
      this.host.onTaken(letter);
    }
    return letter;
  }

  unreadSignals(): Letter[] {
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
  newestSignal(): Letter | undefined {
    this.#refresh();
    return this.#newestSignal;
  }

  async watchFor<T>(spec: WaitSpec<T>): Promise<Exclude<WaitOutcome<T>, { cancelled: WaitInfo }>> {
    if (!(spec.timeout >= 0))
      throw new StepError(`A wait cannot last ${String(spec.timeout)} ms. Give 0 or more.`);
    const timeout = spec.timeout + (spec.isPause ? 0 : this.host.slack);
    const outcome = await this.host.waiting(spec.describe().what, () =>
      this.waits.until({ ...spec, timeout }),
    );
    if (!('cancelled' in outcome)) return outcome;
    throw new LeftBehindError(
      `The wait for ${outcome.cancelled.what} was still going on when its step ended.\nAwait it in the step that starts it. A signal that comes before its wait is kept.`,
    );
  }

  /** With no timeout, the wait has the default one. */
  async waitFor<T>({
    timeout,
    ...spec
  }: Omit<WaitSpec<T>, 'timeout'> & { timeout: number | undefined }): Promise<T> {
    const moreTime = timeout === undefined ? this.host.patience() : undefined;
    const outcome = await this.watchFor({ ...spec, timeout: timeout ?? this.defaultTimeout, moreTime });
    if ('found' in outcome) return outcome.found;
    throw await this.host.explain(outcome.missed, outcome.early, this.unreadSignals(), timeout === undefined);
  }

  requireUsers(ids: readonly number[]): void {
    const strangers = ids.filter((id) => !this.folder.users.includes(id));
    if (strangers.length > 0) {
      throw new StepError(
        `This test has no ${nameUsers(strangers)}. It has ${nameUsers(this.folder.users)}.`,
      );
    }
  }

  async close(): Promise<void> {
    this.waits.abandon();
    await this.#stopWatching();
  }

  #refresh(): void {
    for (const letter of this.#inbox.collect()) {
      if (letter.kind === 'value') this.#values.set(letter.text, letter.payload ?? null);
      else this.#unread[letter.kind].add(letter);
      if (letter.kind === 'signal') this.#newestSignal = letter;
    }
  }
}
