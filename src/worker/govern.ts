import { format } from 'node:util';
import { InterruptedError } from '../errors/step-errors.js';
import { activity } from './activity.js';
import type internals from './cucumber-internals.cjs';
import type { Session } from './session.js';
import { fileOf, isBuiltIn } from './support/load-library.js';

type Code = (this: unknown, ...args: unknown[]) => unknown;
type Callback = (error?: unknown, result?: unknown) => void;

/** A built-in step may load a large library in one go, or call a matcher of the project's that never returns. */
const LEAST_FOR_BUILT_INS = 15_000;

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
  timeConversions(library, session, defaultTimeout);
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

/** Cucumber converts a step's arguments before it starts the step, and with no time limit. */
function timeConversions(
  { stepDefinitions, parameterTypeRegistry }: internals.Library,
  session: Session,
  defaultTimeout: number,
): void {
  const { root } = session.assignment.settings;
  const running = new Set<string>();
  for (const type of parameterTypeRegistry.parameterTypes) {
    const source = parameterTypeRegistry.lookupSource(type);
    if (!source || isBuiltIn(source, root)) continue;
    const [transform, name] = [
      type.transform.bind(type),
      `The parameter type {${type.name}} (${fileOf(source.uri)}:${source.line})`,
    ];
    type.transform = async (...args): Promise<unknown> => {
      running.add(name);
      return Promise.resolve(transform(...args)).finally(() => running.delete(name));
    };
  }
  for (const definition of stepDefinitions) {
    const convert = definition.getInvocationParameters.bind(definition);
    const limits = [defaultTimeout, definition.options.timeout ?? 0];
    const timeout = limits.some((limit) => limit < 0) ? Infinity : Math.max(...limits);
    definition.getInvocationParameters = (request) => {
      running.clear();
      return session.noteError(
        session.clock.time(
          timeout,
          () => [...running][0] ?? "Converting this step's arguments",
          () => convert(request),
        ),
      );
    };
  }
  session.defaultTimeout = defaultTimeout < 0 ? Infinity : defaultTimeout;
}

interface Rules {
  noun: string;
  cleansUp: boolean;
  timeout: number;
  builtIn: boolean;
}

function governed(code: Code, { noun, cleansUp, timeout, builtIn }: Rules, session: Session): Code {
  const run = (work: () => unknown): Promise<unknown> => session.noteError(runTimed(work));
  const runTimed = async (work: () => unknown): Promise<unknown> => {
    if (!builtIn) await session.picture;
    if (session.interrupted && !cleansUp) throw new InterruptedError('The run was stopped.');
    if (session.device.loss && !cleansUp) throw session.device.loss;
    session.isCleaningUp = cleansUp;
    if (!builtIn) session.activityBeforeOwnCode = activity();
    session.channel.expectToYieldWithin(
      builtIn ? Math.max(session.defaultTimeout, LEAST_FOR_BUILT_INS) : timeout,
    );
    try {
      const result = await session.clock.time(timeout, () => `This ${noun}`, work);
      if (!builtIn) session.mailbox.waits.cancel();
      // A promise that the code rejected and did not await is reported after this turn of the event loop.
      if (!builtIn)
        await session.clock.time(
          Infinity,
          () => '',
          () => new Promise(setImmediate),
        );
      return result;
    } catch (error) {
      throw await session.device.blame(error);
    } finally {
      if (!builtIn) session.mailbox.waits.cancel();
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
