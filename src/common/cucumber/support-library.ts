// Cucumber's public API runs only files, which it would parse again, and has no way to wrap a definition.
import { EventEmitter } from 'node:events';
import { supportCodeLibraryBuilder } from '@cucumber/cucumber';
import type { Envelope, GherkinDocument, Pickle, PickleStep, TestStepResult } from '@cucumber/messages';
import { listenBetweenSteps, type BetweenSteps, type OpenScenario } from './between-steps.js';
import { loadInternal, SILENT_LOGGER } from './internals.js';
import { speedUpLongScenarios } from './long-scenarios.js';

type Library = ReturnType<typeof supportCodeLibraryBuilder.finalize>;
export type DefinitionCode = (this: unknown, ...args: unknown[]) => unknown;

const LISTS = {
  STEP: 'stepDefinitions',
  BEFORE_TEST_RUN: 'beforeTestRunHookDefinitions',
  BEFORE_TEST_CASE: 'beforeTestCaseHookDefinitions',
  BEFORE_TEST_STEP: 'beforeTestStepHookDefinitions',
  AFTER_TEST_STEP: 'afterTestStepHookDefinitions',
  AFTER_TEST_CASE: 'afterTestCaseHookDefinitions',
  AFTER_TEST_RUN: 'afterTestRunHookDefinitions',
} as const;

/** A step or hook that support code has defined. */
export interface SupportDefinition {
  id: string;
  kind: keyof typeof LISTS;
  uri: string;
  line: number;
  /** A hook's name. */
  name?: string;
  /** Its own timeout. Below 0 means none. */
  timeout?: number;
  /** A step's wording as given, as Cucumber prints it, and as it is matched. */
  wording?: { pattern: string | RegExp; source: string; regexp: RegExp };
}

export interface RunRequest {
  root: string;
  document: GherkinDocument;
  pickles: readonly Pickle[];
  dryRun: boolean;
  worldParameters: object;
  newId: () => string;
  onEnvelope: (envelope: Envelope) => void;
  betweenSteps?: BetweenSteps;
}

speedUpLongScenarios();

/** Forgets all definitions. Those made from now on go into the next `SupportLibrary`. */
export function startDefining(root: string, newId: () => string): void {
  supportCodeLibraryBuilder.reset(root, newId);
}

/** The steps, hooks and parameter types that have been defined since `startDefining`. */
export class SupportLibrary {
  readonly #library: Library = supportCodeLibraryBuilder.finalize();
  readonly #byId = new Map<string, { code: unknown; options: { timeout?: number } }>();
  readonly defaultTimeout = this.#library.defaultTimeout;
  readonly undefinedParameterTypes: readonly { name: string; expression: string }[] =
    this.#library.undefinedParameterTypes;
  readonly definitions: SupportDefinition[] = [];

  constructor() {
    for (const kind of Object.keys(LISTS) as SupportDefinition['kind'][])
      for (const definition of this.#library[LISTS[kind]]) {
        const { id, uri, line, options } = definition;
        const name = 'name' in definition ? definition.name : undefined;
        const wording = 'pattern' in definition ? wordingOf(definition) : undefined;
        this.#byId.set(id, definition);
        this.definitions.push({ id, kind, uri, line, name, timeout: options.timeout, wording });
      }
  }

  /** Where a preferred step and another match the same text, the preferred one runs. Cucumber would call it ambiguous. */
  preferSteps(isPreferred: (step: { uri: string }) => boolean): void {
    const preferred = this.#library.stepDefinitions.filter(isPreferred);
    for (const other of this.#library.stepDefinitions.filter((step) => !preferred.includes(step))) {
      const matches = other.matchesStepName.bind(other);
      other.matchesStepName = (text) =>
        matches(text) && !preferred.some((step) => step.matchesStepName(text));
    }
  }

  /** Replaces each definition's code, and switches off Cucumber's timer for it. */
  wrapCode(wrap: (code: DefinitionCode, definition: SupportDefinition) => DefinitionCode): void {
    for (const definition of this.definitions) {
      const inner = this.#byId.get(definition.id);
      if (!inner) continue;
      inner.code = wrap(inner.code as DefinitionCode, definition);
      inner.options = { ...inner.options, timeout: -1 };
    }
  }

  /** Has `around` call the conversion of each step's arguments. It gets the step's own timeout, and its number of parameters. */
  wrapConversions(
    around: <T extends { parameters: unknown[] }>(
      convert: () => Promise<T>,
      timeout: number | undefined,
      taken: number,
    ) => Promise<T>,
  ): void {
    for (const step of this.#library.stepDefinitions) {
      const [convert, { timeout }] = [step.getInvocationParameters.bind(step), step.options];
      step.getInvocationParameters = (request) => around(() => convert(request), timeout, step.code.length);
    }
  }

  /** Has `around` call the transformer of each parameter type that support code has defined. */
  wrapTransformers(
    around: (
      transform: () => unknown,
      type: { name: string | undefined; uri: string; line: number },
    ) => unknown,
  ): void {
    const registry = this.#library.parameterTypeRegistry;
    for (const type of registry.parameterTypes) {
      const [source, transform] = [registry.lookupSource(type), type.transform.bind(type)];
      if (source)
        type.transform = (...args) => around(() => transform(...args), { name: type.name, ...source });
    }
  }

  /** The scenario may be one that another library is running. */
  runStepIn(scenario: OpenScenario, step: PickleStep): Promise<TestStepResult> {
    const ids = this.#library.stepDefinitions
      .filter((each) => each.matchesStepName(step.text))
      .map(({ id }) => id);
    return scenario.runStep(this.#library, step, ids);
  }

  /** True if every scenario passed. */
  async run({
    root,
    document,
    pickles,
    dryRun,
    worldParameters,
    newId,
    onEnvelope,
    betweenSteps,
  }: RunRequest): Promise<boolean> {
    const eventBroadcaster = new EventEmitter().on('envelope', onEnvelope);
    if (betweenSteps) listenBetweenSteps(eventBroadcaster, betweenSteps);
    const runtime = await loadInternal('runtime/index').makeRuntime({
      environment: { cwd: root },
      logger: SILENT_LOGGER,
      eventBroadcaster,
      newId,
      sourcedPickles: pickles.map((pickle) => ({ gherkinDocument: document, pickle })),
      supportCodeLibrary: this.#library,
      snippetOptions: { snippetInterface: 'async-await' as never },
      options: {
        dryRun,
        failFast: false,
        filterStacktraces: true,
        parallel: 0,
        retry: 0,
        retryTagFilter: '',
        strict: true,
        worldParameters: worldParameters as never,
      },
    });
    return runtime.run();
  }
}

function wordingOf({
  pattern,
  expression,
}: Library['stepDefinitions'][number]): SupportDefinition['wording'] {
  // Both kinds of expression have `regexp`, though their common type does not say so.
  return {
    pattern,
    source: expression.source,
    regexp: (expression as typeof expression & { regexp: RegExp }).regexp,
  };
}
