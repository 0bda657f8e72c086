import { join } from 'node:path';
import { formatProblem, SetupError, type Problem } from '../common/errors/problem.js';
import { messageOf } from '../common/errors/thrown.js';
import { count } from '../common/text/phrases.js';
import type { DeviceLease } from '../devices/device-lease.js';
import { hasBuiltInChecks, sleepsBeforeBuiltInSteps } from '../plan/built-in-checks.js';
import { sleepsBeforeNegativeChecks } from '../plan/negative-checks.js';
import { phaseOf, usersWithScreens } from '../plan/phases.js';
import type { StopReason } from '../protocol/live.js';
import type { Round, Timed, UserEvent } from '../protocol/log-events.js';
import type { Answer, Assignment, RunnerMessage, WorkerRequest } from '../protocol/messages.js';
import { pathOfTest, type PlannedFeature, type PlannedTest, type PlannedUser } from '../protocol/plan.js';
import type { TestFolder } from '../protocol/signals.js';
import type { Attempt } from '../report/result-types.js';
import { createTestFolder } from '../signals/test-folder.js';
import { AttemptRecord } from './attempt-record.js';
import { Coordinator } from './coordinator.js';
import { Exchanges } from './exchanges.js';
import { addedDelayFor, trafficJitterOf } from './jitter.js';
import { LiveTest } from './live-test.js';
import type { RunContext } from './run-context.js';
import type { ProgressMessage, WorkerHandle } from './worker-handle.js';

/** How long After hooks may take once the run has been told to stop. */
const GRACE = 5000;

interface RunningUser {
  user: PlannedUser;
  lease: DeviceLease;
  worker: WorkerHandle;
  isShared: boolean;
  /** The device call under way. A worker can die during one, and the device must still be closed. */
  deviceCall?: Promise<unknown>;
  done?: boolean;
}

/** One attempt at one test: all its users, at once. */
export class TestAttempt {
  /** The users whose kind of device cannot be had, for any test. */
  readonly usersWithoutDevice = new Set<PlannedUser>();
  readonly #folder: TestFolder;
  readonly #coordinator: Coordinator;
  readonly #record: AttemptRecord;
  readonly #live: LiveTest;
  readonly #exchanges = new Exchanges();
  readonly #startedAt = Date.now();
  #users: RunningUser[] = [];
  #graceTimer: NodeJS.Timeout | undefined;

  constructor(
    readonly id: string,
    private readonly test: PlannedTest,
    private readonly round: Round,
    private readonly leases: DeviceLease[],
    private readonly context: RunContext,
    /** Called once all users are ready, when the machine has time for other things. */
    private readonly onStarted: () => void,
  ) {
    const users = test.users.map((user) => user.id);
    this.#folder = { path: join(context.stateFolder, id), test: pathOfTest(test), users };
    const devices = Object.fromEntries(
      users.map((user, index) => [user, (leases[index] as DeviceLease).info]),
    );
    this.#record = new AttemptRecord(context, test, id, round, devices);
    const send = (user: number, message: RunnerMessage): void =>
      this.#send(this.#users[users.indexOf(user)], message);
    const coordinator = (this.#coordinator = new Coordinator(users, context.settings.signals.external, send));
    this.#live = new LiveTest({ project: context, attempt: this.#record.result, coordinator, send });
  }

  async run(): Promise<Attempt> {
    const {
      resources: { processes, workers },
      stop,
    } = this.context;
    createTestFolder(this.#folder);

    const taken = workers.take(this.test.users);
    this.#users = this.test.users.map((user, index) => ({
      user,
      lease: this.leases[index] as DeviceLease,
      ...(taken.get(user) as Pick<RunningUser, 'worker' | 'isShared'>),
    }));
    const interrupt = (): void => this.#interrupt();
    stop.addEventListener('abort', interrupt);
    try {
      await Promise.all(this.#users.map((running) => this.#runUser(running)));
    } finally {
      stop.removeEventListener('abort', interrupt);
      clearTimeout(this.#graceTimer);
      await Promise.all(this.#users.map((running) => this.#closeDevice(running)));
      await processes.removeFolder(this.#folder.path);
      this.#record.finish();
    }
    return this.#record.result;
  }

  async #runUser(running: RunningUser): Promise<void> {
    const { user, lease, worker, isShared } = running;
    const { plan, runFolder, settings, properties, seed, dryRun, resources } = this.context;
    const { document } = plan.features.get(this.test.uri) as PlannedFeature;
    const windows = settings.headed ? this.test.users.filter(({ platform }) => platform === 'web') : [];
    const addedDelay = addedDelayFor(user.id, this.test, this.round, settings);
    const assignment: Assignment = {
      addedDelay,
      window: windows.includes(user) ? { position: windows.indexOf(user), total: windows.length } : undefined,
      attempt: this.id,
      round: this.round,
      user,
      usersWithScreens: usersWithScreens(this.test),
      document,
      device: lease.info,
      app: lease.app,
      folder: this.#folder,
      runFolder,
      settings: {
        ...settings,
        waitTimeout: Math.min(settings.waitTimeout, this.round.delays?.waitTimeout ?? Infinity) + addedDelay,
      },
      properties,
      seed,
      dryRun,
      isShared,
      stops: this.#live.stops,
      wholeSleeps: settings.smartWaits
        ? [...sleepsBeforeNegativeChecks(this.test, user), ...sleepsBeforeBuiltInSteps(this.test, user)]
        : undefined,
      hasBuiltInChecks: settings.smartWaits && hasBuiltInChecks(user),
    };
    const { reusable, crash } = await worker.run(assignment, (message) => this.#onProgress(running, message));
    running.done = true;
    if (crash && !this.#graceTimer)
      this.#addEvent(running, {
        type: 'user-error',
        code: 'environment',
        name: 'EnvironmentError',
        message: crash,
      });
    this.#addEvent(running, { type: 'user-finished' });
    this.#coordinator.leave(user.id);
    this.#live.noteLeft(user.id);
    this.#exchanges.notePresence(user.id, false);
    await resources.workers.giveBack(worker, reusable);
  }

  /** Once the user has ended, its worker may be running another with the same number. */
  #send(running: RunningUser | undefined, message: RunnerMessage): void {
    if (running && !running.done) running.worker.send([running.user.id, message]);
  }

  async #closeDevice({ lease, deviceCall }: RunningUser): Promise<void> {
    // A browser that is still starting is ended with the run's other processes.
    if (this.context.stop.aborted) return lease.restoreNetwork?.();
    await deviceCall?.catch(() => undefined);
    await lease.close(true);
  }

  #onProgress(running: RunningUser, message: ProgressMessage): void {
    switch (message.type) {
      case 'event':
        this.#addEvent(running, message.event);
        break;
      case 'stall':
        this.#coordinator.stall(running.user.id, message.stall);
        break;
      case 'probed':
        this.#coordinator.probed(running.user.id, message.round);
        break;
      case 'live-answer':
        this.#live.onAnswer(message);
        break;
      case 'failing':
        this.#live.noteFailing(running.user.id);
        break;
      case 'recorded':
        this.#live.onRecorded?.(running.user.id, message.step);
        break;
      case 'steps':
        break;
      case 'problems':
        this.#cannotRun(running, message.problems);
        break;
      case 'request':
        this.#answer(running, message.request).then(
          (answer) => this.#send(running, { type: 'answer', id: message.id, answer }),
          (error: unknown) => {
            if (running.done) return;
            if (error instanceof SetupError) this.#cannotRun(running, error.problems);
            const refusal = { message: messageOf(error), interrupted: this.#graceTimer !== undefined };
            this.#send(running, { type: 'answer', id: message.id, refusal });
          },
        );
        break;
    }
  }

  async #answer(running: RunningUser, request: WorkerRequest): Promise<Answer> {
    const { user, lease } = running;
    switch (request.type) {
      case 'open-device':
        return (running.deviceCall = lease.open(
          request.request,
          (reason) => this.#send(running, { type: 'device-lost', reason }),
          trafficJitterOf(user.id, this.round, this.context.seed),
        ));
      case 'close-device':
        await (running.deviceCall = lease.close(request.discard));
        return undefined;
      case 'set-network':
        await (running.deviceCall = lease.setNetwork(request.state, request.cuts));
        return undefined;
      case 'exchange':
        return (this.#live.exchangesOf(user.id) ?? this.#exchanges).submit(
          user.id,
          request.users,
          request.value,
        );
      case 'diagnose-device':
        return lease.diagnose();
      case 'arrive':
        await this.#coordinator.arrive(user.id, request.barrier);
        if (request.barrier === 'start' && running === this.#users[0]) this.onStarted();
        return {
          setUpFailed: this.#setUpFailed(),
          hasFailed: this.#record.result.users.some(({ failures }) => failures.length > 0),
        };
      case 'read-mail': {
        const mails = this.context.resources.mail?.mails;
        if (!mails) throw new Error('There is no mail catcher. Switch it on in the config: "smtp": true');
        return mails.filter(({ time }) => time >= this.#startedAt);
      }
      case 'pause':
        return void (await this.#pause(running, request.reason));
      case 'idle-time':
        return this.#coordinator.idleTime(user.id, request.users);
      case 'explain-wait':
        return this.#coordinator.explain(user.id, request.stall);
    }
  }

  async #pause(running: RunningUser, reason: StopReason): Promise<void> {
    const { id } = running.user;
    if (!this.context.prompt)
      this.context.log.emit({
        type: 'note',
        message: `User ${id} did not pause, since there is no terminal.`,
      });
    await this.#live.stop(id, reason);
    // A pass may be due to them.
    if (this.#live.stepsTaken > 0 && !this.context.stop.aborted)
      this.#addEvent(running, {
        type: 'warning',
        message: `${count(this.#live.stepsTaken, 'step')} came from the prompt.`,
      });
    this.#live.stepsTaken = 0;
  }

  #setUpFailed(): boolean {
    const scenarios = this.#record.result.users.flatMap((user) => user.scenarios);
    return scenarios.some(
      ({ pickle, steps }) => phaseOf(pickle) === 'before' && steps.some(({ failure }) => failure),
    );
  }

  #addEvent({ user }: RunningUser, event: UserEvent & Partial<Timed>): void {
    const { current, failures = [] } = this.#record.add(user.id, event) ?? {};
    if (current?.pickleStep) this.#coordinator.noteLine(user.id, current.line);
    const hasEnded = event.type === 'cucumber' && event.envelope.testStepFinished !== undefined;
    if (event.type === 'cucumber') this.#exchanges.notePresence(user.id, current?.status === undefined);
    if (hasEnded && current?.pickleStep && current.status === 'passed')
      this.#coordinator.noteStepEnd(user.id);
    if (failures[0]) this.#coordinator.noteFailure(user.id, failures[0].line, failures[0].kind === 'blocked');
  }

  #cannotRun(running: RunningUser, problems: Problem[]): void {
    if (this.context.stop.aborted) return;
    for (const problem of problems) this.context.log.problem(problem);
    this.usersWithoutDevice.add(running.user);
    this.#addEvent(running, {
      type: 'user-error',
      code: 'setup',
      name: 'SetupError',
      message: problems.map(formatProblem).join('\n'),
    });
    this.#interrupt();
  }

  #interrupt(): void {
    if (this.#graceTimer) return;
    const unfinished = (): RunningUser[] => this.#users.filter(({ done }) => !done);
    for (const running of unfinished()) this.#send(running, { type: 'interrupt' });
    this.#graceTimer = setTimeout(
      () => unfinished().forEach(({ worker }) => worker.kill('The run was stopped.')),
      GRACE,
    );
  }
}
