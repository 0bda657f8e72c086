import type { FromWorker, ToWorker, WorkerMessage } from '../protocol/messages.js';

/** This process's connection to the runner, which all its users share. */
export class RunnerConnection {
  readonly #send: (message: FromWorker) => void;
  #held: [number, WorkerMessage][] = [];

  constructor(onMessage: (message: ToWorker) => void) {
    const send = process.send?.bind(process);
    if (!send) throw new Error('A worker must be started by the runner.');
    this.#send = (message) => send(message, undefined, undefined, () => undefined);
    // Some libraries send messages of their own when `process.send` exists.
    process.send = undefined;
    process.on('message', onMessage);
    this.#send('loaded');
  }

  /** A message that may wait goes with the others of this turn of the event loop. The order is kept. */
  send(user: number, message: WorkerMessage, mayWait: boolean): void {
    const isFirst = this.#held.push([user, message]) === 1;
    if (!mayWait) this.#flush();
    else if (isFirst) setImmediate(() => this.#flush());
  }

  #flush(): void {
    if (this.#held.length > 0) this.#send(this.#held);
    this.#held = [];
  }
}
