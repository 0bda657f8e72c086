import type { Platform } from '../plan/plan.js';
import type { Owner } from '../processes/owner.js';
import { WorkerHandle } from './worker-handle.js';

/** Each test leaves its ES modules behind in memory, so a worker does not go on for ever. */
const MOST_TESTS_PER_WORKER = 200;

/** Keeps workers between tests. A worker serves one platform, since platforms have different support code. */
export class WorkerPool {
  readonly #idle: { platform: Platform; worker: WorkerHandle }[] = [];

  constructor(
    private readonly owner: Owner,
    private readonly root: string,
  ) {}

  take(platform: Platform): WorkerHandle {
    const index = this.#idle.findIndex((each) => each.platform === platform && each.worker.isAlive);
    const idle = index < 0 ? undefined : this.#idle.splice(index, 1)[0];
    return idle?.worker ?? new WorkerHandle(this.owner, this.root);
  }

  async giveBack(platform: Platform, worker: WorkerHandle, reusable: boolean): Promise<void> {
    if (reusable && worker.testsPlayed < MOST_TESTS_PER_WORKER) this.#idle.push({ platform, worker });
    else await worker.stop();
  }
}
