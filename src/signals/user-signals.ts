import { StepError } from '../common/errors/step-errors.js';
import { formatDuration, nameUsers, quote } from '../common/text/phrases.js';
import type { InboxMessage } from '../protocol/signals.js';
import type { Signals } from './api.js';
import { AbandonedWaitError, type Mailbox } from './mailbox.js';

export function senderName(from: number | null): string {
  return from === null ? 'outside the test' : `user ${from}`;
}

// Arguments are converted, since untyped step code passes numbers for texts and texts for users.
export function userSignals(mailbox: Mailbox): Signals {
  const signals: Signals = {
    send: (to, text, payload) =>
      new Promise((resolve) => {
        for (const user of to === 'all' ? mailbox.others : [Number(to)]) {
          if (mailbox.folder.users.includes(user)) mailbox.sendSignal(user, String(text), payload);
          else
            mailbox.host.warn(`The signal ${quote(String(text))} went nowhere: this test has no user ${to}.`);
        }
        resolve();
      }),

    async wait(match, { from, timeout } = {}) {
      const { what, matches } = criteria(mailbox, match, from);
      const message = await mailbox.waitFor({
        timeout,
        describe: () => ({ what, from: from === undefined ? undefined : [Number(from)] }),
        attempt: () => mailbox.takeSignal(matches),
      });
      return { text: message.text, from: message.from, payload: message.payload };
    },

    async expectNone(match, { from, timeout = mailbox.defaultTimeout } = {}) {
      const { what, matches } = criteria(mailbox, match, from);
      const outcome = await mailbox.watchFor({
        timeout,
        isPause: true,
        describe: () => ({ what: `${formatDuration(timeout)} without ${what}` }),
        attempt: () => mailbox.findSignal(matches),
      });
      if ('found' in outcome) {
        const { text, from: sender } = outcome.found;
        throw new StepError(
          `The signal ${quote(text)} came from ${senderName(sender)}, and it should not have.`,
        );
      }
      const near =
        typeof match === 'string' &&
        mailbox
          .unreadSignals()
          .find(
            (message) =>
              message.text.toLowerCase().includes(match.toLowerCase()) &&
              (from === undefined || message.from === Number(from)),
          );
      if (near)
        mailbox.host.warn(
          `The signal ${quote(near.text)} came, and does not count: only the whole text ${quote(match)} would. For a part of a text, use: I should not receive a signal matching`,
        );
    },

    // Each meeting uses up one arrival of each other user, so a name can be used again, by any group.
    async checkpoint(name, { users = mailbox.others, timeout } = {}) {
      mailbox.requireUsers(users.map(Number));
      const missing = new Set(users.map(Number).filter((user) => user !== mailbox.user));
      mailbox.broadcast([...missing], 'checkpoint', String(name));
      await mailbox.waitFor({
        timeout,
        describe: () => ({
          what: `${nameUsers([...missing])} at the checkpoint ${quote(name)}`,
          from: [...missing],
        }),
        attempt: () => {
          mailbox.takeArrivals(String(name), missing);
          return missing.size === 0 || undefined;
        },
      });
    },
  };
  return {
    ...signals,
    wait: (...args) => silentIfAbandoned(signals.wait(...args)),
    checkpoint: (...args) => silentIfAbandoned(signals.checkpoint(...args)),
  };
}

/** A wait that its step has abandoned must not be an unhandled rejection. Any other failure still fails the step. */
function silentIfAbandoned<T>(wait: Promise<T>): Promise<T> {
  const given: Promise<T> = wait.catch((error: unknown) => {
    if (error instanceof AbandonedWaitError) given.catch(() => undefined);
    throw error;
  });
  return given;
}

function criteria(
  mailbox: Mailbox,
  match: string | RegExp | undefined,
  from: number | undefined,
): { what: string; matches: (message: InboxMessage) => boolean } {
  if (from !== undefined) mailbox.requireUsers([Number(from)]);
  const sentBy = (message: InboxMessage): boolean => from === undefined || message.from === Number(from);
  const suffix = from === undefined ? '' : ` from user ${from}`;
  if (match === undefined) return { what: `any signal${suffix}`, matches: sentBy };
  if (match instanceof RegExp) {
    // Unlike `test`, `search` keeps no position between calls on a global expression.
    const matches = (message: InboxMessage): boolean => sentBy(message) && message.text.search(match) >= 0;
    return { what: `a signal matching ${String(match)}${suffix}`, matches };
  }
  const text = String(match);
  return {
    what: `the signal ${quote(text)}${suffix}`,
    matches: (message) => sentBy(message) && message.text === text,
  };
}
