// Where a thread of compare-all.ts starts. An error ends the thread, and is thrown there.
import { parentPort } from 'node:worker_threads';
import { comparePair, type PairTask } from './compare-pair.js';

parentPort?.on(
  'message',
  (task: PairTask) => void comparePair(task).then((result) => parentPort?.postMessage(result)),
);
