import { join } from 'node:path';
import type { Seat } from '../devices/device.js';
import { formatProblem, SetupError, type Problem } from '../errors/problem.js';
import { messageOf } from '../errors/thrown.js';
import { sleepsBeforeNegativeChecks } from '../plan/negative-checks.js';
import { phaseOf } from '../plan/phases.js';
import type { PlannedFeature, PlannedTest, PlannedUser, Platform } from '../plan/plan.js';
import { now, type Round, type Timed, type UserEvent } from '../protocol/log-events.js';
import type { Answer, Assignment, Request } from '../protocol/messages.js';

import { createTestFolder, type TestFolder } from '../signals/test-folder.js';
import { Coordinator } from './coordinator.js';
import { slackFor } from './jitter.js';
import type { RunContext } from './run-context.js';
import type { Progress, WorkerHandle } from './worker-handle.js';

/** How long After hooks may take once the run has been told to stop. */
const GRACE = 5000;

interface Player {
  user: PlannedUser;
  seat: Seat;
  worker: WorkerHandle;
  /** The device call under way. A worker can die during one, and the device must still be closed. */
  deviceCall?: Promise<unknown>;
  done?: boolean;
}

/** One go at one test: a worker for each user, all at once. */
export class TestAttempt {
  /** Platforms on which no test can run, as this one has found. */
  readonly brokenPlatforms = new Set<Platform>();
  readonly #folder: TestFolder;
  readonly #coordinator: Coordinator;
  readonly #startedAt = Date.now();
  #players: Player[] = [];
  #graceTimer: NodeJS.Timeout | undefined;

  constructor(
    readonly id: string,
    private readonly test: PlannedTest,
    private readonly round: Round,
    private readonly context: RunContext,
    /** Called once all users are ready, when the machine has time for other things. */
    private readonly onStarted: () => void,
  ) {
    const users = test.users.map((user) => user.id);
    this.#folder = { path: join(context.stateFolder, id), test: test.id, users };
    this.#coordinator = new Coordinator(users, context.settings.signals.external, (user, command) =>
      this.#players.find((player) => player.user.id === user)?.worker.send(command),
    );
  }

  async run(seats: Seat[]): Promise<void> {
    const {
      log,
      rig: { owner, workers },
      stop,
    } = this.context;
    createTestFolder(this.#folder);

    this.#players = this.test.users.map((user, index) => ({
      user,
      seat: seats[index] as Seat,
      worker: workers.take(user.platform),
    }));
    const devices = Object.fromEntries(this.#players.map(({ user, seat }) => [user.id, seat.info]));
    const interrupt = (): void => this.#interrupt();
    stop.addEventListener('abort', interrupt);
    log.emit({ type: 'test-started', test: this.test.id, attempt: this.id, devices, ...this.round });
    try {
      await Promise.all(this.#players.map((player) => this.#play(player)));
    } finally {
      stop.removeEventListener('abort', interrupt);
      clearTimeout(this.#graceTimer);
      await Promise.all(this.#players.map((player) => this.#closeDevice(player)));
      await owner.removeFolder(this.#folder.path);
      log.finishTest(this.id);
    }
  }

  async #play(player: Player): Promise<void> {
    const { user, seat, worker } = player;
    const { plan, runFolder, settings, properties, seed, dryRun, rig } = this.context;
    const { document } = plan.features.get(this.test.uri) as PlannedFeature;
    const windows = settings.headed ? this.test.users.filter(({ platform }) => platform === 'web') : [];
    const slack = slackFor(this.test, this.round, settings);
    const assignment: Assignment = {
      slack,
      window: windows.includes(user) ? { position: windows.indexOf(user), total: windows.length } : undefined,
      attempt: this.id,
      round: this.round,
      user,
      document,
      device: seat.info,
      app: seat.app,
      folder: this.#folder,
      runFolder,
      settings: { ...settings, waitTimeout: settings.waitTimeout + slack },
      properties,
      seed,
      dryRun,
      wholeSleeps: settings.smartWaits ? sleepsBeforeNegativeChecks(this.test, user) : undefined,
    };
    const { reusable, death } = await worker.play(assignment, (report) => this.#onProgress(player, report));
    player.done = true;
    if (death && !this.#graceTimer)
      this.#record(player, {
        type: 'user-error',
        code: 'environment',
        name: 'EnvironmentError',
        message: death,
      });
    this.#record(player, { type: 'user-finished' });
    this.#coordinator.leave(user.id);
    await rig.workers.giveBack(worker, reusable);
  }

  async #closeDevice({ seat, deviceCall }: Player): Promise<void> {
    // A browser that is still starting is ended with the run's other processes.
    if (this.context.stop.aborted) return;
    await deviceCall?.catch(() => undefined);
    await seat.close(true);
  }

  #onProgress(player: Player, report: Progress): void {
    switch (report.type) {
      case 'event':
        this.#record(player, report.event);
        break;
      case 'stall':
        this.#coordinator.stall(player.user.id, report.stall);
        break;
      case 'probed':
        this.#coordinator.probed(player.user.id, report.round);
        break;
      case 'steps':
        break;
      case 'problems':
        this.#cannotRun(player, report.problems);
        break;
      case 'request':
        this.#answer(player, report.request).then(
          (answer) => player.worker.send({ type: 'answer', id: report.id, answer }),
          (error: unknown) => {
            if (player.done) return;
            if (error instanceof SetupError) this.#cannotRun(player, error.problems);
            const refusal = { message: messageOf(error), interrupted: this.#graceTimer !== undefined };
            player.worker.send({ type: 'answer', id: report.id, refusal });
          },
        );
        break;
    }
  }

  async #answer(player: Player, request: Request): Promise<Answer> {
    const { user, seat } = player;
    switch (request.type) {
      case 'open-device':
        return (player.deviceCall = seat.open(request.request, (reason) => {
          if (!player.done) player.worker.send({ type: 'device-lost', reason });
        }));
      case 'close-device':
        await (player.deviceCall = seat.close(request.spoiled));
        return undefined;
      case 'diagnose-device':
        return seat.diagnose();
      case 'arrive':
        await this.#coordinator.arrive(user.id, request.barrier);
        if (request.barrier === 'start' && player === this.#players[0]) this.onStarted();
        return { setUpFailed: this.#setUpFailed() };
      case 'read-mail': {
        const mails = this.context.rig.mail?.mails;
        if (!mails) throw new Error('There is no mail catcher. Switch it on in the config: "smtp": true');
        return mails.filter(({ time }) => time >= this.#startedAt);
      }
      case 'pause':
        await this.context.onPause?.(user.id);
        return undefined;
      case 'idle-time':
        return this.#coordinator.idleTime(user.id, request.users);
      case 'explain-wait':
        return this.#coordinator.explain(user.id, request.stall);
    }
  }

  #setUpFailed(): boolean {
    const scenarios =
      this.context.log.results.attempt(this.id)?.users.flatMap((user) => user.scenarios) ?? [];
    return scenarios.some(
      ({ pickle, steps }) => phaseOf(pickle) === 'before' && steps.some(({ failure }) => failure),
    );
  }

  #record({ user }: Player, event: UserEvent & Partial<Timed>): void {
    const { log } = this.context;
    const logged = { ...event, time: event.time ?? now(), attempt: this.id, user: user.id };
    log.append(logged);
    const { current, failures = [] } = log.results.userOf(logged) ?? {};
    if (current?.pickleStep) this.#coordinator.noteLine(user.id, current.line);
    const hasEnded = event.type === 'cucumber' && event.envelope.testStepFinished !== undefined;
    if (hasEnded && current?.pickleStep && current.status === 'passed')
      this.#coordinator.noteStepEnd(user.id);
    if (failures[0]) this.#coordinator.noteFailure(user.id, failures[0].line, failures[0].kind === 'blocked');
  }

  #cannotRun(player: Player, problems: Problem[]): void {
    if (this.context.stop.aborted) return;
    for (const problem of problems) this.context.log.problem(problem);
    this.brokenPlatforms.add(player.user.platform);
    this.#record(player, {
      type: 'user-error',
      code: 'setup',
      name: 'SetupError',
      message: problems.map(formatProblem).join('\n'),
    });
    this.#interrupt();
  }

  #interrupt(): void {
    if (this.#graceTimer) return;
    const playing = (): Player[] => this.#players.filter(({ done }) => !done);
    for (const { worker } of playing()) worker.send({ type: 'interrupt' });
    this.#graceTimer = setTimeout(
      () => playing().forEach(({ worker }) => worker.kill('The run was stopped.')),
      GRACE,
    );
  }
}
