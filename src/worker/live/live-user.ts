import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { PickleStep } from '@cucumber/messages';
import type { Browser } from 'webdriverio';
import type { OpenScenario } from '../../common/cucumber/between-steps.js';
import type { SupportLibrary } from '../../common/cucumber/support-library.js';
import { formatProblem, SetupError } from '../../common/errors/problem.js';
import { errorCodeOf, StepError } from '../../common/errors/step-errors.js';
import { messageOf } from '../../common/errors/thrown.js';
import { Suspension } from '../../common/processes/suspension.js';
import { within } from '../../common/processes/within.js';
import { phaseOf } from '../../plan/phases.js';
import type { LiveAnswer, LiveAnswers, LiveRequest, StopReason, Stops } from '../../protocol/live.js';
import type { Recording } from '../../screen/recorded-action.js';
import { stepsFor } from '../../steps/all.js';
import { hintForUndefined } from '../../steps/nearest-step.js';
import { dialogText } from '../../steps/web/dialogs.js';
import type { WorkerExtension } from '../extension.js';
import { outlineOf } from '../outline-text.js';
import { runPickles } from '../run-pickles.js';
import { screenOf } from '../screen-of.js';
import type { Session } from '../session.js';
import { isBuiltIn } from '../support/load-library.js';
import { LiveLibrary } from './live-library.js';
import { recordedStep } from './recorded-steps.js';

/** How long the prompt waits for a step of the scenario that cannot be stopped, and for a look at a page that hangs. */
const PATIENCE = 15_000;
const TIME_FOR_OUTLINE = 5000;

/** A user whose scenario can be stopped for the prompt, and who then does what the prompt asks. */
export class LiveUser {
  readonly #suspension = new Suspension();
  #scenario: OpenScenario | undefined;
  #library: LiveLibrary | undefined;
  #recording: Recording | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #isInStep = false;
  #hasStoppedAtFailure = false;

  constructor(
    private readonly session: Session,
    private readonly extension: WorkerExtension,
    private readonly stops: Stops,
  ) {}

  runPickles(library: SupportLibrary): Promise<boolean> {
    this.#library = new LiveLibrary(this.session, this.extension, library);
    return this.#suspension.cover(() =>
      runPickles(this.session, library, (scenario) => this.#betweenSteps(scenario)),
    );
  }

  suspend(): void {
    this.#suspension.begin();
  }

  resume(): void {
    this.#recording?.stop();
    this.#recording = undefined;
    this.#suspension.end();
  }

  /** One request at a time, since they share a driver. */
  answer(id: number, request: LiveRequest): void {
    const { channel } = this.session;
    const inTurn = this.#queue.then(() => this.#atRest());
    const work = request.type === 'cancel' ? this.#do(request) : inTurn.then(() => this.#do(request));
    if (request.type !== 'cancel') this.#queue = work.catch(() => undefined);
    work.then(
      (answer) => channel.report({ type: 'live-answer', id, answer }),
      (error: unknown) => {
        const refusal =
          error instanceof SetupError ? error.problems.map(formatProblem).join('\n') : messageOf(error);
        channel.report({ type: 'live-answer', id, refusal });
      },
    );
  }

  async #betweenSteps(scenario: OpenScenario): Promise<void> {
    this.#scenario = scenario;
    const reason = this.session.progress.interrupted ? undefined : this.#reasonToStop(scenario);
    if (reason) {
      this.#suspension.begin();
      void this.session.channel
        .ask({ type: 'pause', reason })
        .catch(() => undefined)
        .then(() => this.resume());
    }
    await this.#suspension.wait();
  }

  #reasonToStop({ hasFailed, nextPickleStepId = '', isAtAfterHook }: OpenScenario): StopReason | undefined {
    const { atFailure, before, atEnd } = this.stops;
    if (hasFailed && atFailure && !this.#hasStoppedAtFailure) {
      this.#hasStoppedAtFailure = true;
      return 'failure';
    }
    if (before.includes(nextPickleStepId)) return 'line';
    const next = this.session.progress.nextScenario;
    const isLast = !next || (phaseOf(next) === 'after' && !next.steps.some(({ id }) => before.includes(id)));
    return atEnd && isAtAfterHook && isLast ? 'end' : undefined;
  }

  async #atRest(): Promise<void> {
    const deadline = Date.now() + PATIENCE;
    while (!this.#suspension.hasTakenEffect && !this.session.clock.isStopped && Date.now() < deadline)
      await delay(20);
  }

  async #do(request: LiveRequest): Promise<LiveAnswer> {
    const { session } = this;
    switch (request.type) {
      case 'step':
        return this.#runStep(request.step);
      case 'cancel':
        if (!this.#isInStep) return undefined;
        session.clock.fail(new StepError('The step was cancelled.'));
        return void session.mailbox.waits.cancel();
      case 'outline':
        return inTime(outlineOf(session, this.#driver, TIME_FOR_OUTLINE));
      case 'shown-text':
        return (await inTime(screenOf(session, this.#driver).read([], ''))).spellings.join('\n');
      case 'picture':
        return void (await this.#savePicture(request.path));
      case 'wordings':
        return this.#wordings();
      case 'record':
        return this.#record();
      case 'flush':
        return void (await this.#recording?.flush());
    }
  }

  get #driver(): Browser {
    const driver =
      (this.#scenario?.world as { driver?: Browser } | undefined)?.driver ?? this.session.device.driver;
    if (!driver) throw new StepError(`User ${this.session.assignment.user.id} has no screen.`);
    return driver;
  }

  async #runStep(step: PickleStep): Promise<LiveAnswers['step']> {
    const [{ progress, assignment }, scenario] = [this.session, this.#scenario];
    const library = await this.#library?.current();
    if (!library || !scenario) throw new StepError("This user's scenario has not started.");
    const { step: own, lastError, isCleaningUp } = progress;
    progress.lastError = undefined;
    const run = async (): Promise<LiveAnswers['step']> => {
      const result = await library.runStepIn(scenario, step).finally(() => (this.#isInStep = false));
      const wordings = library.definitions.flatMap(({ wording }) => wording?.source ?? []);
      const hint =
        String(result.status) === 'UNDEFINED'
          ? hintForUndefined(step.text, assignment.user.platform, wordings)
          : undefined;
      return { result, hint, code: errorCodeOf(progress.lastError), passwords: await this.#passwords() };
    };
    this.#isInStep = true;
    try {
      return await (this.#recording ? this.#recording.ignoring(run) : run());
    } finally {
      Object.assign(progress, { step: own, lastError, isCleaningUp });
    }
  }

  async #passwords(): Promise<string[]> {
    const read = async (): Promise<string[]> => screenOf(this.session, this.#driver).passwords();
    return (
      (await within(
        1000,
        read().catch(() => []),
      )) ?? []
    );
  }

  async #savePicture(path: string): Promise<void> {
    const driver = this.#driver;
    if (this.session.assignment.user.platform === 'web' && (await dialogText(driver)) !== undefined)
      throw new StepError('A browser gives no picture while a dialog is open.');
    const picture = await inTime(driver.takeScreenshot());
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, picture, { encoding: 'base64', flag: 'wx' });
  }

  async #wordings(): Promise<string[]> {
    const { settings, user } = this.session.assignment;
    const own =
      (await this.#library?.current())?.definitions.filter((each) => !isBuiltIn(each, settings.root)) ?? [];
    return [
      ...own.flatMap(({ wording }) => (typeof wording?.pattern === 'string' ? wording.pattern : [])),
      ...stepsFor(user.platform).flatMap(({ pattern, sameAs }) => (sameAs ? [] : pattern)),
    ];
  }

  async #record(): Promise<boolean> {
    const { device, channel, assignment } = this.session;
    this.#recording ??= await device.browser?.record?.((action) =>
      channel.report({ type: 'recorded', step: recordedStep(action, assignment.settings) }),
    );
    return this.#recording !== undefined;
  }
}

async function inTime<T>(work: Promise<T>): Promise<T> {
  const answer = await within(PATIENCE, work);
  if (answer === undefined) throw new StepError('The screen does not answer.');
  return answer;
}
