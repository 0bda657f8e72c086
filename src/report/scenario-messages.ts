import type { Attachment, Envelope, Pickle, TestStep, TestStepResult, Timestamp } from '@cucumber/messages';
import type { ScenarioResult, StepResult } from './result-types.js';

export interface ScenarioToReport {
  /** Unique in the run. */
  id: string;
  pickle: Pickle;
  /** Absent if it did not start. */
  result?: ScenarioResult;
  /** For what has no time of its own. */
  time: number;
  /** A failure outside its steps. */
  failure?: string;
  attempt?: number;
  willBeRetried?: boolean;
}

export function timestampOf(time: number): Timestamp {
  return { seconds: Math.floor(time / 1000), nanos: Math.min(Math.round((time % 1000) * 1e6), 999_999_999) };
}

function outcome(status: 'FAILED' | 'SKIPPED', message?: string): TestStepResult {
  return {
    status,
    message,
    ...(message !== undefined && { exception: { type: 'Error', message } }),
    duration: timestampOf(0),
  } as TestStepResult;
}

/** Cucumber has no status for an interruption, and a step that never ended must not look passed. */
function outcomeOf(step: StepResult | undefined): TestStepResult {
  if (step?.status !== 'failed' && step?.status !== 'interrupted') return step?.outcome ?? outcome('SKIPPED');
  return (step.outcome?.status as string) === 'FAILED' && step.outcome
    ? step.outcome
    : outcome('FAILED', step.failure?.message ?? "The user's process ended during this step.");
}

/** One test case, from its plan to its end. `hookId` is the hook that stands for a failure outside the steps. */
export function* scenarioMessages(
  { id, pickle, result, time, failure, attempt = 0, willBeRetried = false }: ScenarioToReport,
  testRunStartedId: string,
  hookId: string,
): Generator<Envelope> {
  const planned: readonly TestStep[] =
    result?.testCase.testSteps ??
    pickle.steps.map((step, index) => ({
      id: `${id}/${index}`,
      pickleStepId: step.id,
      stepDefinitionIds: [],
      stepMatchArgumentsLists: [],
    }));
  const testSteps = [...planned, ...(failure === undefined ? [] : [{ id: `${id}/failure`, hookId }])];
  const testCaseStartedId = `${id}/started`;
  let now = result?.steps[0]?.start ?? time;
  yield { testCase: { id, pickleId: pickle.id, testSteps, testRunStartedId } };
  yield { testCaseStarted: { id: testCaseStartedId, testCaseId: id, attempt, timestamp: timestampOf(now) } };
  for (const [index, { id: testStepId }] of testSteps.entries()) {
    const step = result?.steps[index];
    const place = { testCaseStartedId, testStepId };
    yield {
      testStepStarted: { testCaseStartedId, testStepId, timestamp: timestampOf((now = step?.start ?? now)) },
    };
    if (step?.suggestion) yield { suggestion: step.suggestion };
    for (const attachment of step?.attachments ?? []) yield { attachment: { ...attachment, ...place } };
    for (const { path } of step?.pictures ?? [])
      yield {
        attachment: {
          ...place,
          body: '',
          contentEncoding: 'BASE64',
          mediaType: 'image/png',
          url: path,
        } as Attachment,
      };
    const testStepResult = index < planned.length ? outcomeOf(step) : outcome('FAILED', failure);
    yield {
      testStepFinished: {
        testCaseStartedId,
        testStepId,
        testStepResult,
        timestamp: timestampOf((now = step?.end ?? now)),
      },
    };
  }
  yield { testCaseFinished: { testCaseStartedId, willBeRetried, timestamp: timestampOf(now) } };
}
