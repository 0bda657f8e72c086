import type { ProcessScope } from '../common/processes/process-scope.js';
import type { Platform } from '../protocol/plan.js';
import { WorkerHandle } from './worker-handle.js';

/** Each test leaves its ES modules behind in memory, so a worker does not go on for ever. */
const MOST_TESTS_PER_WORKER = 200;

/** Keeps workers between tests. A worker serves one platform, since platforms have different support code. */
export class WorkerPool {
  readonly #idle: { platform: Platform; worker: WorkerHandle }[] = [];
  readonly #busy = new Map<WorkerHandle, Platform>();

  constructor(
    private readonly processes: ProcessScope,
    private readonly root: string,
    private readonly isolate: boolean,
  ) {}

  take(platform: Platform): WorkerHandle {
    const index = this.#idle.findIndex((each) => each.platform === platform && each.worker.isAlive);
    const worker =
      (index < 0 ? undefined : this.#idle.splice(index, 1)[0]?.worker) ??
      new WorkerHandle(this.processes, this.root);
    this.#busy.set(worker, platform);
    return worker;
  }

  async giveBack(worker: WorkerHandle, reusable: boolean): Promise<void> {
    const platform = this.#busy.get(worker);
    this.#busy.delete(worker);
    if (platform && reusable && !this.isolate && worker.testsRun < MOST_TESTS_PER_WORKER)
      this.#idle.push({ platform, worker });
    else await worker.stop();
  }

  /** Starts workers for these users ahead of time, except where a busy worker can be reused. */
  prepare(platforms: Platform[], hasTime: boolean): void {
    const coming = [
      ...this.#idle.map(({ platform }) => platform),
      ...(this.isolate ? [] : this.#busy.values()),
    ];
    for (const platform of platforms) {
      const index = coming.indexOf(platform);
      if (index >= 0) {
        coming.splice(index, 1);
        continue;
      }
      const worker = new WorkerHandle(this.processes, this.root);
      if (hasTime && platform !== 'api') worker.send({ type: 'warm-up' });
      this.#idle.push({ platform, worker });
    }
  }
}
