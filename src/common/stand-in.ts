/** Stands for a function, class or object, and calls `load` for the real one whenever it is used. */
export function standIn(load: () => unknown): unknown {
  const real = load as () => new (...args: unknown[]) => object;
  return new Proxy(function () {}, {
    apply: (_target, self, args) => Reflect.apply(real(), self, args) as unknown,
    construct: (_target, args) => new (real())(...(args as unknown[])),
    get(target, name) {
      // Node's loader and `util.deprecate` read these two without using the module.
      if (name === 'prototype' || name === 'then') return Reflect.get(target, name) as unknown;
      const value: unknown = Reflect.get(real(), name);
      // A Map's methods refuse a proxy.
      return typeof value === 'function' && real() instanceof Map ? (value.bind(real()) as unknown) : value;
    },
  });
}
