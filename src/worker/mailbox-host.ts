import { BlockedError, WaitError } from '../common/errors/step-errors.js';
import { count, formatDuration, indent, quote } from '../common/text/phrases.js';
import type { InboxMessage } from '../protocol/signals.js';
import type { MailboxHost } from '../signals/mailbox.js';
import { senderName } from '../signals/user-signals.js';
import type { UserContext } from './user-context.js';

const UNREAD_SHOWN = 10;

/** Connects a user's mailbox to the event log, the step's clock and the runner's watch for deadlocks. */
export function mailboxHost(context: UserContext): MailboxHost {
  const { channel } = context;
  let reported = 'null';
  return {
    onSent: ({ id, kind, text, payload }, to) =>
      channel.emit({ type: 'sent', id, kind, to, text, payload: JSON.stringify(payload) }),
    onTaken: ({ id, kind, from, text }) => channel.emit({ type: 'received', id, kind, from, text }),
    addedDelay: context.assignment.addedDelay,
    warn: (message) => channel.emit({ type: 'warning', message }),
    waiting: (what, wait) => context.clock.waiting('signal', what, wait),

    onStall(wait) {
      const stall =
        wait && context.progress.isOnlyWaiting() ? { ...wait, line: context.progress.line } : undefined;
      const description = JSON.stringify(stall ?? null);
      if (description !== reported) channel.report({ type: 'stall', stall });
      reported = description;
    },

    deadlineExtender: () =>
      context.progress.activityBeforeOwnCode ? undefined : ({ from }) => moreTimeFor(context, from),

    async explain(wait, early, unread, hasDefaultLength) {
      const { lines, blocked } = await channel.ask({
        type: 'explain-wait',
        stall: { ...wait, line: context.progress.line },
      });
      const headline = early
        ? `Stopped waiting for ${wait.what}: every other user has ended or is waiting too.`
        : `Waited ${formatDuration(wait.timeout)} for ${wait.what}${hasDefaultLength ? ` (the signals.timeout setting${context.assignment.settings.signals.isSet ? '' : ', from when those who could end it last worked'})` : ''}.`;
      const message = [
        headline,
        indent(lines.join('\n'), 2),
        describeUnread(context.assignment.user.id, unread),
      ];
      return new (blocked ? BlockedError : WaitError)(message.join('\n'));
    },
  };
}

function describeUnread(user: number, unread: InboxMessage[]): string {
  if (unread.length === 0) return `Nothing lies unread in user ${user}'s inbox.`;
  const shown = unread
    .slice(0, UNREAD_SHOWN)
    .map(({ text, from }) => `${quote(text)} from ${senderName(from)}`);
  const more = unread.length - shown.length;
  return `Unread in user ${user}'s inbox: ${shown.join(', ')}${more > 0 ? ` and ${count(more, 'other')}` : ''}.`;
}

/**
 * For a built-in wait with no stated length, whose time is up: the milliseconds by which it goes on. Its timeout
 * counts from when these users last passed a step.
 */
export async function moreTimeFor(
  { assignment, channel }: UserContext,
  users: number[] | undefined,
): Promise<number> {
  const { timeout, isSet } = assignment.settings.signals;
  return isSet ? 0 : timeout - (await channel.ask({ type: 'idle-time', users }));
}
