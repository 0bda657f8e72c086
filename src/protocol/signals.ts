import type { Json } from '../common/text/json.js';

/** One file in an inbox. */
export interface InboxMessage {
  /** The file's name without `.json`. Names sort in the order of sending. */
  id: string;
  kind: 'signal' | 'checkpoint' | 'value';
  /** The sender, or null for one outside the test. */
  from: number | null;
  /** The signal's text, or the name of the checkpoint or value. */
  text: string;
  payload?: Json;
}

/** A checkpoint or shared value, which is written once for all its receivers. */
export interface Broadcast extends InboxMessage {
  /** Absent for all other users. */
  to?: number[];
}

/** The folder of one attempt at one test, which holds its users' inboxes. */
export interface TestFolder {
  path: string;
  test: string;
  users: number[];
}

/** What a user is waiting for. */
export interface WaitInfo {
  id: number;
  /** Completes "waits for …". */
  what: string;
  /** The users who can end the wait, where that is known. */
  from?: number[];
  timeout: number;
  deadline: number;
}
