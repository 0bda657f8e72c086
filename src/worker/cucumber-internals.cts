// Cucumber's public API runs only files, and the runner has already parsed them into a plan. These
// are the few internals that run ready pickles. They are why package.json pins Cucumber exactly.
import runtime = require('@cucumber/cucumber/lib/runtime/index');
import types = require('@cucumber/cucumber/lib/support_code_library_builder/types');

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way for `export =` to carry types
declare namespace internals {
  export type Library = types.SupportCodeLibrary;
}

const internals = { makeRuntime: runtime.makeRuntime };

export = internals;
