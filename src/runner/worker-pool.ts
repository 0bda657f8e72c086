import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { groupBy } from '../common/group-by.js';
import type { ProcessScope } from '../common/processes/process-scope.js';
import { findCodeFiles } from '../project/support-files.js';
import type { PlannedUser, Platform } from '../protocol/plan.js';
import type { Settings } from '../protocol/settings.js';
import { WorkerHandle } from './worker-handle.js';

/** Each test leaves its ES modules behind in memory, so a worker does not go on for ever. */
const MOST_TESTS_PER_WORKER = 200;
const MOST_USERS_PER_WORKER = 25;

/** The users of one test that run in one process. Platforms have different support code, and `shared` has none. */
export interface WorkerGroup {
  kind: Platform | 'shared';
  users: PlannedUser[];
}

/** A user for whom the project has code gets a process alone. The others share. */
export function workerGroups(
  users: PlannedUser[],
  { root, isolate, verbose, debug }: Settings,
): WorkerGroup[] {
  // A library's log lines could not be told apart by user. At the prompt, a step file may be added.
  const mayShare = (platform: Platform): boolean =>
    !isolate && !verbose && !debug && Object.values(findCodeFiles(root, platform)).flat().length === 0;
  const sharingPlatforms = [...new Set(users.map(({ platform }) => platform))].filter(mayShare);
  const sharing = users.filter(({ platform }) => sharingPlatforms.includes(platform));
  const processes = Math.ceil(sharing.length / MOST_USERS_PER_WORKER);
  const shared = groupBy(sharing, (user) => sharing.indexOf(user) % processes);
  return [
    ...users
      .filter((user) => !sharing.includes(user))
      .map((user) => ({ kind: user.platform, users: [user] })),
    ...[...shared.values()].map((group) => ({ kind: 'shared' as const, users: group })),
  ];
}

interface PooledWorker {
  kind: WorkerGroup['kind'];
  worker: WorkerHandle;
  testsRun: number;
  /** Its users that have not ended. */
  busyWith: number;
  isReusable: boolean;
}

/** Keeps workers between tests. A worker serves one test at a time. */
export class WorkerPool {
  readonly #workers = new Set<PooledWorker>();
  /** Hundreds of processes that load at once would run into their time limits. */
  readonly #fewAtATime = pLimit(2 * Math.max(2, availableParallelism()));

  constructor(
    private readonly processes: ProcessScope,
    private readonly settings: Settings,
  ) {}

  /** The worker for each of these users. `giveBack` is called once for each. */
  take(users: PlannedUser[]): Map<PlannedUser, { worker: WorkerHandle; isShared: boolean }> {
    return new Map(
      workerGroups(users, this.settings).flatMap((group) => {
        const pooled =
          this.#alive().find(({ kind, busyWith }) => kind === group.kind && busyWith === 0) ??
          this.#start(group);
        pooled.busyWith = group.users.length;
        pooled.testsRun++;
        return group.users.map(
          (user) => [user, { worker: pooled.worker, isShared: group.kind === 'shared' }] as const,
        );
      }),
    );
  }

  async giveBack(worker: WorkerHandle, reusable: boolean): Promise<void> {
    const pooled = [...this.#workers].find((each) => each.worker === worker);
    if (!pooled) return;
    pooled.isReusable &&= reusable && pooled.testsRun < MOST_TESTS_PER_WORKER;
    if (--pooled.busyWith > 0 || pooled.isReusable) return;
    this.#workers.delete(pooled);
    await worker.stop();
  }

  /** Starts workers for these users ahead of time, except where a busy worker can be reused. */
  prepare(users: PlannedUser[], hasTime: boolean): void {
    const coming = this.#alive()
      .filter(({ busyWith, isReusable }) => busyWith === 0 || isReusable)
      .map(({ kind }) => kind);
    for (const group of workerGroups(users, this.settings)) {
      const index = coming.indexOf(group.kind);
      if (index >= 0) {
        coming.splice(index, 1);
        continue;
      }
      const { worker } = this.#start(group);
      if (hasTime && group.users.some(({ platform }) => platform !== 'api')) worker.send('warm-up');
    }
  }

  #alive(): PooledWorker[] {
    return [...this.#workers].filter(({ worker }) => worker.isAlive);
  }

  #start({ kind }: WorkerGroup): PooledWorker {
    const worker = new WorkerHandle(this.processes, this.settings.root, this.#fewAtATime);
    const pooled = { kind, worker, testsRun: 0, busyWith: 0, isReusable: !this.settings.isolate };
    this.#workers.add(pooled);
    return pooled;
  }
}
