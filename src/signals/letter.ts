import { isJsonObject, type Json } from '../text/json.js';

export const SIGNAL_FORMAT = 1;

const KINDS = ['signal', 'checkpoint', 'value'] as const;

/** One file in an inbox. Checkpoints and shared values travel the same way as signals. */
export interface Letter {
  /** The file's name without `.json`. Names sort in the order of sending. */
  id: string;
  kind: (typeof KINDS)[number];
  /** The sender, or null for one outside the test. */
  from: number | null;
  /** The signal's text, or the name of the checkpoint or value. */
  text: string;
  payload?: Json;
}

export function serializeLetter({ kind, from, text, payload }: Letter): string {
  return JSON.stringify({ format: SIGNAL_FORMAT, kind, from, text, payload });
}

/** Undefined when the content is not a letter. Only `text` is required. */
export function parseLetter(id: string, content: string): Letter | undefined {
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
