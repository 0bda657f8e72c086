import { format } from 'node:util';
import { InterruptedError } from '../errors/step-errors.js';
import { activity } from './activity.js';
import type internals from './cucumber-internals.cjs';
import type { Session } from './session.js';
import { isBuiltIn } from './support/load-library.js';

type Code = (this: unknown, ...args: unknown[]) => unknown;
type Callback = (error?: unknown, result?: unknown) => void;

interface Definition {
  uri: string;
  code: unknown;
  options: { timeout?: number };
}

/** Lets a project's step beat a built-in one with the same text. To Cucumber they would be ambiguous. */
export function preferProjectSteps({ stepDefinitions }: internals.Library, root: string): void {
  const own = stepDefinitions.filter((definition) => !isBuiltIn(definition, root));
  for (const builtIn of stepDefinitions.filter((definition) => !own.includes(definition))) {
    const matches = builtIn.matchesStepName.bind(builtIn);
    builtIn.matchesStepName = (text) =>
      matches(text) && !own.some((definition) => definition.matchesStepName(text));
  }
}

/** Puts every step and hook on the session's clock, and lets the session interrupt it. */
export function governLibrary(library: internals.Library, session: Session): void {
  const defaultTimeout = session.assignment.settings.timeout ?? library.defaultTimeout;
  const groups: [readonly Definition[], noun: string, cleansUp: boolean][] = [
    [library.stepDefinitions, 'step', false],
    [
      [
        ...library.beforeTestRunHookDefinitions,
        ...library.beforeTestCaseHookDefinitions,
        ...library.beforeTestStepHookDefinitions,
      ],
      'hook',
      false,
    ],
    [
      [
        ...library.afterTestRunHookDefinitions,
        ...library.afterTestCaseHookDefinitions,
        ...library.afterTestStepHookDefinitions,
      ],
      'hook',
      true,
    ],
  ];
  for (const [definitions, noun, cleansUp] of groups) {
    for (const definition of definitions) {
      const given = definition.options.timeout ?? defaultTimeout;
      const rules = {
        noun,
        cleansUp,
        timeout: given < 0 ? Infinity : given,
        builtIn: isBuiltIn(definition, session.assignment.settings.root),
      };
      definition.code = governed(definition.code as Code, rules, session);
      definition.options = { ...definition.options, timeout: -1 };
    }
  }
}

interface Rules {
  noun: string;
  cleansUp: boolean;
  timeout: number;
  builtIn: boolean;
}

function governed(code: Code, { noun, cleansUp, timeout, builtIn }: Rules, session: Session): Code {
  const run = async (work: () => unknown): Promise<unknown> => {
    if (!builtIn) await session.picture;
    if (session.interrupted && !cleansUp) throw new InterruptedError('The run was stopped.');
    if (session.device.loss && !cleansUp) throw session.device.loss;
    session.isCleaningUp = cleansUp;
    if (!builtIn) session.activityBeforeOwnCode = activity();
    session.channel.expectToYieldWithin(builtIn ? undefined : timeout);
    try {
      const result = await session.clock.time(timeout, noun, work);
      // A promise that the code rejected and did not await is reported after this turn of the event loop.
      if (!builtIn) await session.clock.time(Infinity, noun, () => new Promise(setImmediate));
      return result;
    } catch (error) {
      throw await session.device.blame(error);
    } finally {
      session.activityBeforeOwnCode = undefined;
    }
  };

  const wrapper: Code = function (...args) {
    // Cucumber always passes a callback last. A function that declares it uses it, and returns nothing.
    if (builtIn && code.length === args.length) {
      run(() => code.apply(this, args)).catch(args.at(-1) as Callback);
      return undefined;
    }
    if (code.length !== args.length) return run(() => code.apply(this, args));
    const done = args.pop() as Callback;
    run(() => viaCallback(code, this, args)).then(
      (result) => done(null, result),
      (error: unknown) => done(error ?? 'Failed without a reason'),
    );
    return undefined;
  };
  return Object.defineProperty(wrapper, 'length', { value: code.length });
}

function viaCallback(code: Code, world: unknown, args: unknown[]): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const callback: Callback = (error, result) =>
      error === undefined || error === null
        ? resolve(result)
        : reject(error instanceof Error ? error : new Error(format(error)));
    const returned = code.call(world, ...args, callback);
    if (returned instanceof Promise) {
      returned.catch(() => undefined);
      reject(
        new Error(
          'This function has one parameter too many, which Cucumber fills with a callback. Remove the last one.',
        ),
      );
    }
  });
}
