const LONGEST_TIMER = 2 ** 31 - 1;

/** What `work` gives, or undefined if it takes longer than this. */
export async function within<T>(milliseconds: number, work: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise<undefined>((resolve) => {
    timer = setTimeout(resolve, timerLength(milliseconds), undefined);
  });
  try {
    return await Promise.race([work, timeUp]);
  } finally {
    clearTimeout(timer);
  }
}

/** Node fires a timer at once when its length does not fit in 32 bits. */
export function timerLength(milliseconds: number): number {
  return Math.min(Math.max(milliseconds, 0), LONGEST_TIMER);
}
