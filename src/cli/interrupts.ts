const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** npm passes a terminal's Ctrl-C on to a child that has had it already. */
const ECHO_WINDOW = 300;

export interface Interrupts {
  interrupt: AbortSignal;
  force: AbortSignal;
}

/** Runs `work` with two abort signals: one for the first Ctrl-C or SIGTERM, and one for the second. */
export async function withInterrupts<T>(
  onFirst: () => void,
  work: (interrupts: Interrupts) => Promise<T>,
): Promise<T> {
  const first = new AbortController();
  const second = new AbortController();
  let firstAt = 0;
  const onSignal = (): void => {
    if (!first.signal.aborted) {
      firstAt = Date.now();
      onFirst();
      first.abort();
    } else if (Date.now() - firstAt > ECHO_WINDOW) {
      second.abort();
    }
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await work({ interrupt: first.signal, force: second.signal });
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
