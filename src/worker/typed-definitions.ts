import * as cucumber from '@cucumber/cucumber';
import type { KrakenWorld } from './world.js';

// Cucumber's own functions, with `this` typed as KrakenWorld unless a subclass is named.

type StepCode<W> = (this: W, ...args: never[]) => unknown;
type HookCode<W> = (this: W, hook: cucumber.ITestCaseHookParameter) => unknown;

interface DefineStep {
  <W extends KrakenWorld = KrakenWorld>(pattern: string | RegExp, code: StepCode<W>): void;
  <W extends KrakenWorld = KrakenWorld>(
    pattern: string | RegExp,
    options: { timeout?: number },
    code: StepCode<W>,
  ): void;
}

interface DefineHook {
  <W extends KrakenWorld = KrakenWorld>(code: HookCode<W>): void;
  <W extends KrakenWorld = KrakenWorld>(
    options: string | { tags?: string; name?: string; timeout?: number },
    code: HookCode<W>,
  ): void;
}

export const Given = cucumber.Given as DefineStep;
export const When = cucumber.When as DefineStep;
export const Then = cucumber.Then as DefineStep;
export const Before = cucumber.Before as DefineHook;
export const After = cucumber.After as DefineHook;
