import { format } from 'node:util';
import type { DefinitionCode, SupportLibrary } from '../common/cucumber/support-library.js';
import { InterruptedError, StepError } from '../common/errors/step-errors.js';
import { count } from '../common/text/phrases.js';
import { activity } from './activity.js';
import type { Session } from './session.js';
import { fileOf, isBuiltIn } from './support/load-library.js';

type Callback = (error?: unknown, result?: unknown) => void;

/** A built-in step may load a large library in one go, or call a matcher of the project's that never returns. */
const LEAST_FOR_BUILT_INS = 15_000;

const ASSERTION = /assert|expect|should|throw/i;

/** Puts every step and hook on the session's clock, and lets the session interrupt it. */
export function timeLibrary(library: SupportLibrary, session: Session): void {
  const { root, timeout = library.defaultTimeout } = session.assignment.settings;
  session.clock.defaultTimeout = asLimit(timeout);
  timeConversions(library, session);
  library.wrapCode((code, definition) => {
    const rules = {
      noun: definition.kind === 'STEP' ? 'step' : 'hook',
      cleansUp: definition.kind.startsWith('AFTER'),
      timeout: asLimit(definition.timeout ?? timeout),
      builtIn: isBuiltIn(definition, root),
    };
    return timed(code, rules, session);
  });
}

/** To Cucumber, a timeout below 0 means none. */
function asLimit(timeout: number): number {
  return timeout < 0 ? Infinity : timeout;
}

/** Cucumber converts a step's arguments before it starts the step, and with no time limit. */
function timeConversions(library: SupportLibrary, { assignment, clock, progress }: Session): void {
  const running = new Set<string>();
  library.wrapTransformers((transform, type) => {
    if (isBuiltIn(type, assignment.settings.root)) return transform();
    const name = `The parameter type {${type.name}} (${fileOf(type.uri)}:${type.line})`;
    running.add(name);
    return (async () => await transform())().finally(() => running.delete(name));
  });
  library.wrapConversions((convert, timeout = 0, taken) => {
    running.clear();
    const subject = (): string => [...running][0] ?? "Converting this step's arguments";
    return progress.noteError(
      clock.time(Math.max(clock.defaultTimeout, asLimit(timeout)), subject, convert).then((converted) => {
        requireParameters(converted.parameters.length, taken);
        return converted;
      }),
    );
  });
}

/** One more is for a callback. */
function requireParameters(given: number, taken: number): void {
  if (taken !== given && taken !== given + 1)
    throw new StepError(
      `This step gives ${count(given, 'argument')}, counting a table or doc string, but its definition takes ${taken}.`,
    );
}

interface Rules {
  noun: string;
  cleansUp: boolean;
  timeout: number;
  builtIn: boolean;
}

function timed(
  code: DefinitionCode,
  { noun, cleansUp, timeout, builtIn }: Rules,
  session: Session,
): DefinitionCode {
  const run = (work: () => unknown): Promise<unknown> => session.progress.noteError(runTimed(work));
  const runTimed = async (work: () => unknown): Promise<unknown> => {
    if (!builtIn) await session.progress.picture;
    if (session.progress.interrupted && !cleansUp) throw new InterruptedError('The run was stopped.');
    if (session.device.loss && !cleansUp) throw session.device.loss;
    session.progress.isCleaningUp = cleansUp;
    session.progress.stepAsserts = !builtIn && ASSERTION.test(String(code));
    if (!builtIn) session.progress.activityBeforeOwnCode = activity();
    session.channel.expectToYieldWithin(
      builtIn ? Math.max(session.clock.defaultTimeout, LEAST_FOR_BUILT_INS) : timeout,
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
      throw await session.device.explainError(error);
    } finally {
      if (!builtIn) session.mailbox.waits.cancel();
      session.progress.activityBeforeOwnCode = undefined;
    }
  };

  const wrapper: DefinitionCode = function (...args) {
    // Cucumber always passes a callback last. A function that declares it uses it, and returns nothing.
    if (builtIn && code.length === args.length) {
      const done = args.at(-1) as Callback;
      run(() => code.apply(this, args)).then(() => done(), done);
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

function viaCallback(code: DefinitionCode, world: unknown, args: unknown[]): Promise<unknown> {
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
