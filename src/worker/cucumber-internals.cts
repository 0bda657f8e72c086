// Cucumber's public API runs only files, and the runner has already parsed them into a plan. These
// are the few internals that run ready pickles. They are why package.json pins Cucumber exactly.
import runtime = require('@cucumber/cucumber/lib/runtime/index');
import testCaseRunner = require('@cucumber/cucumber/lib/runtime/test_case_runner');
import types = require('@cucumber/cucumber/lib/support_code_library_builder/types');

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way for `export =` to carry types
declare namespace internals {
  export type Library = types.SupportCodeLibrary;
}

interface CaseRunner {
  testStepResults: unknown[];
  getWorstStepResult: (this: CaseRunner) => unknown;
}

// Before each step Cucumber sorts all the earlier results to find the worst, so a long scenario slows down.
// It uses them for nothing else, so only the worst is kept.
const runner = (testCaseRunner as unknown as { default: { prototype: CaseRunner } }).default.prototype;
const { getWorstStepResult } = runner;
runner.getWorstStepResult = function () {
  const worst = getWorstStepResult.call(this);
  if (this.testStepResults.length > 1) this.testStepResults = [worst];
  return worst;
};

const internals = { makeRuntime: runtime.makeRuntime };

export = internals;
