import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { bundledFile } from '../../common/own-files.js';
import type { PairResult, PairTask } from './compare-pair.js';

const MOST_THREADS = 4;

/** Each thread holds one pair at a time, so the memory does not grow with their number. */
export async function compareAll(
  tasks: PairTask[],
  onProgress: (done: number) => void,
): Promise<PairResult[]> {
  const [results, queue]: [PairResult[], IterableIterator<[number, PairTask]>] = [[], tasks.entries()];
  const threads = Array.from(
    { length: Math.min(MOST_THREADS, availableParallelism(), tasks.length) },
    () => new Worker(bundledFile('compare-thread.js')),
  );
  let done = 0;
  try {
    await Promise.all(
      threads.map(async (thread) => {
        for (const [index, task] of queue) {
          thread.postMessage(task);
          [results[index]] = (await once(thread, 'message')) as [PairResult];
          onProgress(++done);
        }
      }),
    );
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
  return results;
}
