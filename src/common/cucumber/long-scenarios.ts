import type { Pickle, PickleStep } from '@cucumber/messages';
import { loadInternal, type TestCaseRunner } from './internals.js';

interface Scenario {
  pickle: Pickle;
  /** By the id of their test step. */
  steps: Map<string, PickleStep | undefined>;
}

const scenarios = new WeakMap<TestCaseRunner, Scenario>();

function scenarioOf(runner: TestCaseRunner): Scenario {
  const known = scenarios.get(runner);
  if (known) return known;
  const { pickle, testCase } = runner;
  const byId = new Map(pickle.steps.map((step) => [step.id, step]));
  const steps = new Map(testCase.testSteps.map(({ id, pickleStepId = '' }) => [id, byId.get(pickleStepId)]));
  scenarios.set(runner, { pickle, steps });
  return { pickle, steps };
}

/** Cucumber does two things for each step that take longer the more steps a scenario has. */
export function speedUpLongScenarios(): void {
  const runner = loadInternal('runtime/test_case_runner').default.prototype;
  const { getWorstStepResult, aroundTestStep, runStep } = runner;
  // It sorts all the earlier results to find the worst. It uses them for nothing else, so only the worst is kept.
  runner.getWorstStepResult = function () {
    const worst = getWorstStepResult.call(this);
    if (this.testStepResults.length > 1) this.testStepResults = [worst];
    return worst;
  };
  // It searches the scenario for the step, just before `runStep`. For that moment, the scenario has no other.
  runner.aroundTestStep = function (testStepId, run) {
    const step = scenarioOf(this).steps.get(testStepId);
    if (step) this.pickle = { steps: [step] } as unknown as Pickle;
    return aroundTestStep.call(this, testStepId, run);
  };
  runner.runStep = function (...args) {
    this.pickle = scenarioOf(this).pickle;
    return runStep.apply(this, args);
  };
}
