import type { KrakenWorld } from './world.js';

type DeepReadonly<T> = T extends object ? { readonly [Key in keyof T]: DeepReadonly<T[Key]> } : T;
type Next<Context> = DeepReadonly<Context> | Status | void;
type Status = 'pending' | 'skipped';

/** Freezes plain data. Other objects, such as a WebdriverIO element, need to change themselves. */
function freeze<T>(value: T): T {
  const isPlain =
    Array.isArray(value) ||
    (typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype);
  if (isPlain && !Object.isFrozen(value)) Object.values(Object.freeze(value) as object).forEach(freeze);
  return value;
}

/**
 * For steps as functions of a read-only context. Each scenario starts with `initial`; a step gets the
 * context first, and may return the next one.
 */
export function withContext<Context extends object>(initial: Context) {
  const contexts = new WeakMap<object, DeepReadonly<Context>>();
  const first = freeze(initial) as DeepReadonly<Context>;
  return <Args extends unknown[]>(
    step: (
      this: KrakenWorld,
      context: DeepReadonly<Context>,
      ...args: Args
    ) => Next<Context> | Promise<Next<Context>>,
  ): ((this: KrakenWorld, ...args: Args) => Promise<Status | undefined>) => {
    const code = async function (this: KrakenWorld, ...args: Args): Promise<Status | undefined> {
      const next = await step.call(this, contexts.get(this) ?? first, ...args);
      if (next === 'pending' || next === 'skipped') return next as Status;
      if (next !== undefined) contexts.set(this, freeze(next));
      return undefined;
    };
    return Object.defineProperty(code, 'length', { value: Math.max(0, step.length - 1) });
  };
}
