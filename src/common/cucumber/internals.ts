// This folder is the only code that reaches below Cucumber's public API, which is why package.json pins Cucumber
// exactly. After an upgrade, test/cucumber-internals.test.js names what has changed.
import { createRequire } from 'node:module';
import type { Pickle, TestCase, TestStepResult } from '@cucumber/messages';
import type formatters = require('@cucumber/cucumber/lib/api/formatters');
import type descriptors = require('@cucumber/cucumber/lib/configuration/split_format_descriptor');
import type implementations = require('@cucumber/cucumber/lib/formatter/resolve_implementation');
import type plugins = require('@cucumber/cucumber/lib/plugin/index');
import type runtime = require('@cucumber/cucumber/lib/runtime/index');

const require = createRequire(import.meta.url);

interface Internals {
  'api/formatters': typeof formatters;
  'cli/index': unknown;
  'configuration/split_format_descriptor': typeof descriptors;
  'formatter/resolve_implementation': typeof implementations;
  'plugin/index': typeof plugins;
  'runtime/index': typeof runtime;
  'runtime/test_case_runner': { default: { prototype: TestCaseRunner } };
}

export interface TestCaseRunner {
  pickle: Pickle;
  testCase: TestCase;
  testStepResults: unknown[];
  world: object;
  eventBroadcaster: object;
  currentTestStepId: string | null | undefined;
  supportCodeLibrary: { afterTestCaseHookDefinitions: { id: string }[] };
  aroundTestStep: (this: TestCaseRunner, testStepId: string, run: unknown) => unknown;
  runStep: (this: TestCaseRunner, ...args: unknown[]) => unknown;
  getWorstStepResult: (this: TestCaseRunner) => TestStepResult;
}

export const SILENT_LOGGER = { debug(): void {}, info(): void {}, warn(): void {}, error(): void {} };

export function pathOfInternal(name: keyof Internals): string {
  return require.resolve(`@cucumber/cucumber/lib/${name}`);
}

/** Loaded on demand, since a worker needs no formatters and the runner needs no runtime. */
export function loadInternal<Name extends keyof Internals>(name: Name): Internals[Name] {
  return require(pathOfInternal(name)) as Internals[Name];
}
