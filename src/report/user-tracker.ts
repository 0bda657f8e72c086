import type { Hook, Step, StepDefinition, TestCase, TestStepResult } from '@cucumber/messages';
import type { ErrorCode } from '../common/errors/step-errors.js';
import { formatDuration } from '../common/text/phrases.js';
import { stepsById } from '../plan/steps-by-id.js';
import { OUTLINE_FILE, PAGE_FILE, type LoggedUserEvent } from '../protocol/log-events.js';
import { EXACT_WAITS_TAG, type PlannedFeature, type SourceLine } from '../protocol/plan.js';
import { causeOfError, causeOfStep, loggedCode, type Cause } from './failure.js';
import { likeliestOwner } from './owners.js';
import type {
  EventOf,
  Failure,
  Ownership,
  ScenarioResult,
  StepResult,
  StepStatus,
  Trace,
  UserResult,
} from './result-types.js';

function withoutEnvelope(event: EventOf<'page' | 'used'>): Trace {
  return Object.fromEntries(
    Object.entries(event).filter(([key]) => !/^(type|attempt|user)$/.test(key)),
  ) as Trace;
}

const HOOK_KEYWORDS: Record<string, string> = {
  BEFORE_TEST_RUN: 'BeforeAll',
  BEFORE_TEST_CASE: 'Before',
  AFTER_TEST_CASE: 'After',
  AFTER_TEST_RUN: 'AfterAll',
};

/** Builds one user's result from that user's events. */
export class UserTracker {
  readonly #sourceSteps: Map<string, Step>;
  readonly #definitions = new Map<string, Hook | StepDefinition>();
  readonly #steps = new Map<string, StepResult>();
  readonly #scenarios = new Map<string, ScenarioResult>();
  #scenario: ScenarioResult | undefined;
  #hint: string | undefined;

  constructor(
    readonly result: UserResult,
    private readonly feature: PlannedFeature,
    private readonly header: EventOf<'run-started'>,
  ) {
    this.#sourceSteps = stepsById(feature.document);
  }

  apply(event: LoggedUserEvent): void {
    const { result } = this;
    const running = result.current?.status === undefined ? result.current : undefined;
    switch (event.type) {
      case 'cucumber':
        this.#applyEnvelope(event);
        break;
      case 'picture':
        this.#steps.get(event.testStepId)?.pictures.push({ time: event.time, path: event.path });
        break;
      case 'page':
      case 'used':
        result.current?.traces.push(withoutEnvelope(event));
        break;
      case 'browser':
        result.browser = event;
        break;
      case 'network':
        result.network.push({ time: event.time, state: event.state, isDropped: event.isDropped });
        break;
      case 'hint':
        this.#hint = event.message;
        break;
      case 'step-note':
        result.current?.notes.push(event.note);
        break;
      case 'accessibility':
        result.accessibility.push(event);
        break;
      case 'file':
        if (event.path) running?.files.push(event.path);
        if (event.name === OUTLINE_FILE) result.lastScreen = { outline: event.text ?? '' };
        if (event.name === PAGE_FILE && result.lastScreen) result.lastScreen.page = event.path;
        break;
      case 'comparison':
        if (running) running.comparison = event.comparison;
        break;
      case 'resolved':
        running?.values.push({ written: event.written, value: event.value });
        break;
      case 'waited':
        running?.waits.push(event);
        break;
      case 'output':
        result.output.push(event.text);
        break;
      case 'warning':
        result.warnings.push(event.message);
        break;
      case 'user-error':
        this.#fail(
          running,
          causeOfError(
            loggedCode(event.code, event.name),
            event.name,
            event.message,
            event.stack ?? '',
            this.header.root,
          ),
          event.time,
          event.line,
        );
        break;
      case 'user-finished':
        if (running)
          Object.assign(running, { status: running.failure ? 'failed' : 'interrupted', end: event.time });
        result.end = event.time;
        break;
      default:
    }
  }

  #applyEnvelope({ envelope, time, code }: EventOf<'cucumber'>): void {
    const { result } = this;
    const definition = envelope.hook ?? envelope.stepDefinition;
    if (definition) {
      this.#definitions.set(definition.id, definition);
      result.definitions.push(envelope);
    }
    if (envelope.testCase) this.#addScenario(envelope.testCase);
    if (envelope.testCaseStarted) this.#scenario = this.#scenarios.get(envelope.testCaseStarted.testCaseId);
    if (envelope.testCaseFinished && this.#scenario) this.#scenario.finished = true;
    if (envelope.suggestion && result.current) result.current.suggestion = envelope.suggestion;
    if (envelope.testRunFinished?.success === false && result.failures.length === 0)
      result.isIncomplete = true;
    if (envelope.attachment) result.current?.attachments.push(envelope.attachment);

    const started = envelope.testRunHookStarted
      ? this.#hookStep(envelope.testRunHookStarted.hookId, result.plan.line)
      : this.#steps.get(envelope.testStepStarted?.testStepId ?? '');
    if (started) result.current = Object.assign(started, { start: time });
    const { testStepFinished, testRunHookFinished } = envelope;
    const outcome = testStepFinished?.testStepResult ?? testRunHookFinished?.result;
    if (!outcome) return;
    // Its start, or its whole scenario, may be on a line that was lost.
    const known = testStepFinished
      ? this.#steps.get(testStepFinished.testStepId)
      : result.current?.status === undefined
        ? result.current
        : undefined;
    result.current = known ?? this.#hookStep('', result.plan.line);
    this.#finish(result.current, outcome, loggedCode(code, outcome.exception?.type), time);
  }

  #addScenario(testCase: TestCase): void {
    const { id, pickleId, testSteps } = testCase;
    const pickle = this.result.plan.pickles.find((each) => each.id === pickleId);
    if (!pickle) return;
    const line = pickle.location?.line ?? this.result.plan.line;
    const pickleSteps = new Map(pickle.steps.map((step) => [step.id, step]));
    const steps = testSteps.map(({ id: stepId, hookId = '', pickleStepId = '', stepDefinitionIds }) => {
      const pickleStep = pickleSteps.get(pickleStepId);
      const source = this.#sourceSteps.get(pickleStep?.astNodeIds[0] ?? '');
      const origin = this.result.plan.origins?.[pickleStepId];
      // A spread with more keys after it gives each object a hidden class of its own, which slows all that reads them.
      const step = pickleStep
        ? Object.assign(
            this.#newStep(
              origin?.keyword ?? source?.keyword ?? '* ',
              pickleStep.text,
              source?.location.line ?? line,
              stepDefinitionIds?.[0],
            ),
            {
              pickleStep,
              under: origin?.calls.map(({ text }) => text),
              origin: origin && { file: origin.file, line: origin.line },
            },
          )
        : this.#hookStep(hookId, line);
      this.#steps.set(stepId, step);
      return step;
    });
    const scenario = { pickle, testCase, line, steps, finished: false };
    this.#scenarios.set(id, scenario);
    this.result.scenarios.push(scenario);
  }

  #hookStep(hookId: string, line: number): StepResult {
    const hook: Hook | undefined = this.#definitions.get(hookId);
    return this.#newStep(
      HOOK_KEYWORDS[hook?.type ?? ''] ?? 'Hook',
      hook?.name ? `: ${hook.name}` : ' hook',
      line,
      hookId,
    );
  }

  #newStep(keyword: string, text: string, line: number, definitionId: string | undefined): StepResult {
    const { uri, location } = this.#definitions.get(definitionId ?? '')?.sourceReference ?? {};
    const definition: SourceLine | undefined =
      uri && location?.line ? { file: uri, line: location.line } : undefined;
    return {
      keyword,
      text,
      line,
      definition,
      pictures: [],
      traces: [],
      notes: [],
      files: [],
      values: [],
      waits: [],
      attachments: [],
    };
  }

  #finish(step: StepResult, outcome: TestStepResult, code: ErrorCode, time: number): void {
    const interrupted = code === 'interrupted';
    const cause = interrupted
      ? undefined
      : causeOfStep(
          outcome,
          code,
          { snippet: step.suggestion?.snippets[0]?.code, hint: this.#hint },
          this.header.root,
        );
    this.#hint = undefined;
    step.outcome = outcome;
    if (cause) this.#fail(step, cause, time);
    const status = interrupted ? 'interrupted' : (outcome.status.toLowerCase() as StepStatus);
    step.status = step.failure && !cause ? 'failed' : status;
    step.end = time;
  }

  #owner(): Ownership | undefined {
    const { pickle, steps = [] } = this.#scenario ?? {};
    return likeliestOwner(
      this.header.teams ?? [],
      steps.flatMap(({ traces }) => traces),
      pickle?.tags.map(({ name }) => name) ?? [],
    );
  }

  /** A remark, if the scenario would still be asleep at this time without `--smart-waits`. */
  #shortenedSleep(time: number): string {
    for (const { line, waits } of this.#scenario?.steps.toReversed() ?? []) {
      const sleep = waits.find(
        ({ since, planned = 0, time: end }) => since + planned > Math.max(time, end + 10),
      );
      if (!sleep) continue;
      const lengths = `after ${formatDuration(sleep.time - sleep.since)} of its ${sleep.what}`;
      return `\n--smart-waits ended the wait at line ${line} ${lengths}. If it is needed in full, tag the scenario ${EXACT_WAITS_TAG}.`;
    }
    return '';
  }

  #fail(step: StepResult | undefined, cause: Cause, time: number, line = step?.line): void {
    const comparison = step?.comparison;
    const compared = comparison ? [comparison.first, comparison.second, comparison.difference] : [];
    const failure: Failure = {
      ...cause,
      message: cause.message + this.#shortenedSleep(time),
      time,
      since: step?.start,
      file: this.feature.uri,
      line: line ?? this.result.plan.line,
      step: step && [...(step.under ?? []), step.keyword + step.text].join(' › '),
      source: cause.source ?? (cause.kind === 'ambiguous' ? undefined : (step?.definition ?? step?.origin)),
      files: [
        ...(step?.pictures.slice(-1).map(({ path }) => path) ?? []),
        ...compared,
        ...(step?.files ?? []),
      ],
      comparison,
      owner: cause.kind === 'failed' ? this.#owner() : undefined,
    };
    if (step) step.failure ??= failure;
    this.result.failures.push(failure);
  }
}
