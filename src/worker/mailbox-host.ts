import { BlockedError, WaitError } from '../errors/step-errors.js';
import type { Letter } from '../signals/letter.js';
import type { MailboxHost } from '../signals/mailbox.js';
import { senderName } from '../signals/user-signals.js';
import { count, formatDuration, indent, quote } from '../text/phrases.js';
import type { Session } from './session.js';

const UNREAD_SHOWN = 10;

/** Connects a user's mailbox to the event log, the step's clock and the runner's watch for deadlocks. */
export function mailboxHost(session: Session): MailboxHost {
  const { channel } = session;
  let reported = 'null';
  return {
    onSent: ({ id, kind, text, payload }, to) =>
      channel.emit({ type: 'sent', id, kind, to, text, payload: JSON.stringify(payload) }),
    onTaken: ({ id, kind, from, text }) => channel.emit({ type: 'received', id, kind, from, text }),
    slack: session.assignment.slack,
    warn: (message) => channel.emit({ type: 'warning', message }),
    waiting: (what, wait) => session.waiting('signal', what, wait),

    onStall(wait) {
      const stall = wait && session.isOnlyWaiting() ? { ...wait, line: session.line } : undefined;
      const description = JSON.stringify(stall ?? null);
      if (description !== reported) channel.report({ type: 'stall', stall });
      reported = description;
    },

    patience: () => (session.activityBeforeOwnCode ? undefined : ({ from }) => session.moreTimeFor(from)),

    async explain(wait, early, unread, hasDefaultLength) {
      const { lines, blocked } = await channel.ask({
        type: 'explain-wait',
        stall: { ...wait, line: session.line },
      });
      const headline = early
        ? `Stopped waiting for ${wait.what}: every other user has ended or is waiting too.`
        : `Waited ${formatDuration(wait.timeout)} for ${wait.what}${hasDefaultLength ? ` (the signals.timeout setting${session.assignment.settings.signals.isSet ? '' : ', from when those who could end it last worked'})` : ''}.`;
      const message = [
        headline,
        indent(lines.join('\n'), 2),
        describeUnread(session.assignment.user.id, unread),
      ];
      return new (blocked ? BlockedError : WaitError)(message.join('\n'));
    },
  };
}

function describeUnread(user: number, unread: Letter[]): string {
  if (unread.length === 0) return `Nothing lies unread in user ${user}'s inbox.`;
  const shown = unread
    .slice(0, UNREAD_SHOWN)
    .map(({ text, from }) => `${quote(text)} from ${senderName(from)}`);
  const more = unread.length - shown.length;
  return `Unread in user ${user}'s inbox: ${shown.join(', ')}${more > 0 ? ` and ${count(more, 'other')}` : ''}.`;
}
