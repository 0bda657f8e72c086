import type { Json } from '../common/text/json.js';

export interface Signal {
  text: string;
  /** The sender, or null for one outside the test. */
  from: number | null;
  payload?: Json;
}

export interface WaitOptions {
  /** Only signals from this user count. */
  from?: number;
  /** In milliseconds. The default is the `signals.timeout` setting, 10 seconds. */
  timeout?: number;
}

/** How step code talks to the other users of the test. A wait ends with the step that began it. */
export interface Signals {
  /** Sends to one user, or to all others. */
  send(to: number | 'all', text: string, payload?: Json): Promise<void>;
  /** Uses up the oldest unread signal with exactly this text, or that matches; without either, any. */
  wait(match?: string | RegExp, options?: WaitOptions): Promise<Signal>;
  /** Fails if such a signal is unread now or arrives before the timeout. */
  expectNone(match?: string | RegExp, options?: WaitOptions): Promise<void>;
  /** Waits until these users, by default all, have reached the checkpoint too. */
  checkpoint(name: string, options?: { users?: number[]; timeout?: number }): Promise<void>;
}
