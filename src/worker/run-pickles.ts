import { EventEmitter } from 'node:events';
import type { Envelope, StepDefinitionPatternType } from '@cucumber/messages';
import { errorCodeOf } from '../errors/step-errors.js';
import { stepsById } from '../plan/steps-by-id.js';
import { hintForUndefined } from '../steps/nearest-step.js';
import internals from './cucumber-internals.cjs';
import type { Session } from './session.js';
import { fileOf, isBuiltIn } from './support/load-library.js';

const SILENT = {
  debug: (): void => undefined,
  info: (): void => undefined,
  warn: (): void => undefined,
  error: (): void => undefined,
};

/** Runs the user's scenarios through Cucumber, and sends its messages to the runner. True if all passed. */
export async function runPickles(session: Session, library: internals.Library): Promise<boolean> {
  const { attempt, user, document, device, app, settings, dryRun } = session.assignment;
  const eventBroadcaster = new EventEmitter();
  eventBroadcaster.on('envelope', follower(session, library));
  let lastId = 0;
  const runtime = await internals.makeRuntime({
    environment: { cwd: settings.root },
    logger: SILENT,
    eventBroadcaster,
    newId: () => `${attempt}/${user.id}/${++lastId}`,
    sourcedPickles: user.pickles.map((pickle) => ({ gherkinDocument: document, pickle })),
    supportCodeLibrary: library,
    snippetOptions: { snippetInterface: 'async-await' as never },
    options: {
      dryRun,
      failFast: false,
      filterStacktraces: true,
      parallel: 0,
      retry: 0,
      retryTagFilter: '',
      strict: true,
      worldParameters: {
        id: user.id,
        testScenarioId: attempt,
        device: { ...device },
        ...(app && { mobile_info: { ...app } }),
      },
    },
  });
  return runtime.run();
}

/** Passes each message on, after the definitions that it refers to, and keeps the session's place up to date. */
function follower(session: Session, library: internals.Library): (envelope: Envelope) => void {
  const { user, document, settings } = session.assignment;
  const sourceSteps = stepsById(document);
  const pickleSteps = new Map(user.pickles.flatMap(({ steps }) => steps.map((step) => [step.id, step])));
  const lines = new Map<string, number | undefined>();
  const unsent = definitionMessages(library, settings.root);
  const emit = (envelope: Envelope): void => {
    const outcome = envelope.testStepFinished?.testStepResult ?? envelope.testRunHookFinished?.result;
    const code = String(outcome?.status) === 'FAILED' ? errorCodeOf(session.lastError) : undefined;
    session.hasRunHookFailed ||= code !== undefined && envelope.testRunHookFinished !== undefined;
    session.channel.emit({ type: 'cucumber', envelope, code });
  };
  const introduce = (id: string | undefined): void => {
    const message = unsent.get(id ?? '');
    if (message && unsent.delete(id ?? '')) emit(message());
  };

  return (envelope) => {
    for (const { id, hookId, pickleStepId, stepDefinitionIds = [] } of envelope.testCase?.testSteps ?? []) {
      [hookId, ...stepDefinitionIds].forEach(introduce);
      lines.set(id, sourceSteps.get(pickleSteps.get(pickleStepId ?? '')?.astNodeIds[0] ?? '')?.location.line);
    }
    introduce(envelope.testRunHookStarted?.hookId);
    if (envelope.suggestion) {
      const own = library.stepDefinitions.map(({ expression }) => expression.source);
      const message = hintForUndefined(
        pickleSteps.get(envelope.suggestion.pickleStepId)?.text ?? '',
        user.platform,
        own,
      );
      if (message) session.channel.emit({ type: 'hint', message });
    }
    if (envelope.testStepStarted ?? envelope.testRunHookStarted) session.lastError = undefined;
    if (envelope.testCaseStarted) session.scenariosStarted++;
    if (envelope.testStepStarted) session.line = lines.get(envelope.testStepStarted.testStepId);
    emit(envelope);
  };
}

/** Only the definitions that a test uses are logged, since the library has hundreds. */
function definitionMessages(library: internals.Library, root: string): Map<string, () => Envelope> {
  const source = (definition: { uri: string; line: number }): { uri: string; location: { line: number } } =>
    isBuiltIn(definition, root)
      ? { uri: 'kraken', location: { line: 0 } }
      : {
          uri: fileOf(definition.uri),
          location: { line: definition.line },
        };
  const messages = new Map<string, () => Envelope>();
  for (const definition of library.stepDefinitions) {
    const { id, pattern, expression } = definition;
    const type = (
      typeof pattern === 'string' ? 'CUCUMBER_EXPRESSION' : 'REGULAR_EXPRESSION'
    ) as StepDefinitionPatternType;
    messages.set(id, () => ({
      stepDefinition: {
        id,
        pattern: { source: expression.source, type },
        sourceReference: source(definition),
      },
    }));
  }
  const hooks = {
    BEFORE_TEST_RUN: library.beforeTestRunHookDefinitions,
    BEFORE_TEST_CASE: library.beforeTestCaseHookDefinitions,
    AFTER_TEST_CASE: library.afterTestCaseHookDefinitions,
    AFTER_TEST_RUN: library.afterTestRunHookDefinitions,
  };
  for (const [type, definitions] of Object.entries(hooks)) {
    for (const definition of definitions) {
      const { id, name } = definition;
      messages.set(id, () => ({
        hook: {
          id,
          name,
          type: type as NonNullable<Envelope['hook']>['type'],
          sourceReference: source(definition),
        },
      }));
    }
  }
  return messages;
}
