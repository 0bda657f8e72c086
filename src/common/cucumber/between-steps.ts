// Cucumber has no hook between two steps that also runs after an undefined one, and no way to run a further step.
import type { PickleStep, TestStepResult } from '@cucumber/messages';
import { loadInternal, type TestCaseRunner } from './internals.js';

/** The test step id that hooks and attachments get for a step that is not the scenario's own. */
export const LIVE_STEP_ID = 'live';

/** A scenario that is about to take its next step or hook. */
export interface OpenScenario {
  world: object;
  hasFailed: boolean;
  nextPickleStepId: string | undefined;
  isAtAfterHook: boolean;
  /** Runs a step of this library, with its step hooks, in the scenario's World. The scenario's result stays as it is. */
  runStep: (library: object, step: PickleStep, stepDefinitionIds: string[]) => Promise<TestStepResult>;
}

export type BetweenSteps = (scenario: OpenScenario) => Promise<void>;

const listeners = new WeakMap<object, BetweenSteps>();
let isInstalled = false;

/** The run that sends its messages to `broadcaster` awaits the listener before each step and each Before or After hook. */
export function listenBetweenSteps(broadcaster: object, listener: BetweenSteps): void {
  listeners.set(broadcaster, listener);
  if (isInstalled) return;
  isInstalled = true;
  const runner = loadInternal('runtime/test_case_runner').default.prototype;
  const { aroundTestStep } = runner;
  runner.aroundTestStep = async function (testStepId, run) {
    await listeners.get(this.eventBroadcaster)?.(openScenario(this, testStepId));
    return aroundTestStep.call(this, testStepId, run);
  };
}

function openScenario(runner: TestCaseRunner, testStepId: string): OpenScenario {
  const next = runner.testCase.testSteps.find(({ id }) => id === testStepId);
  return {
    world: runner.world,
    hasFailed: !/^(PASSED|SKIPPED)$/.test(runner.getWorstStepResult().status),
    nextPickleStepId: next?.pickleStepId,
    isAtAfterHook: runner.supportCodeLibrary.afterTestCaseHookDefinitions.some(
      ({ id }) => id === next?.hookId,
    ),
    async runStep(supportCodeLibrary, step, stepDefinitionIds) {
      const copy = Object.assign(Object.create(runner) as TestCaseRunner, {
        supportCodeLibrary,
        testStepResults: [],
        currentTestStepId: LIVE_STEP_ID,
        eventBroadcaster: { emit: () => undefined },
      });
      // The World's `attach` asks the scenario's own runner which step is running.
      const own = runner.currentTestStepId;
      runner.currentTestStepId = LIVE_STEP_ID;
      try {
        return ((await copy.runStep(step, { stepDefinitionIds })) as { result: TestStepResult }).result;
      } finally {
        if (runner.currentTestStepId === LIVE_STEP_ID) runner.currentTestStepId = own;
      }
    },
  };
}
