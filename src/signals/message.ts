import { isJsonObject } from '../common/text/json.js';
import type { InboxMessage } from '../protocol/signals.js';

export const SIGNAL_FORMAT = 1;

const KINDS = ['signal', 'checkpoint', 'value'] as const;

export function serializeMessage({ kind, from, text, payload }: InboxMessage): string {
  return JSON.stringify({ format: SIGNAL_FORMAT, kind, from, text, payload });
}

/** Undefined when the content is not a message. Only `text` is required. */
export function parseMessage(id: string, content: string): InboxMessage | undefined {
  let data: unknown;
  try {
    data = JSON.parse(content);
  } catch {
    return undefined;
  }
  if (!isJsonObject(data)) return undefined;
  const { format = SIGNAL_FORMAT, kind: givenKind = 'signal', from = null, text, payload } = data;
  const kind = KINDS.find((known) => known === givenKind);
  if (format !== SIGNAL_FORMAT || !kind || typeof text !== 'string') return undefined;
  if (from !== null && typeof from !== 'number') return undefined;
  return { id, kind, from, text, payload };
}
