import type { Envelope, StepDefinitionPatternType } from '@cucumber/messages';
import { LIVE_STEP_ID, type BetweenSteps } from '../common/cucumber/between-steps.js';
import type { SupportDefinition, SupportLibrary } from '../common/cucumber/support-library.js';
import { errorCodeOf } from '../common/errors/step-errors.js';
import { stepsById } from '../plan/steps-by-id.js';
import { hintForUndefined } from '../steps/nearest-step.js';
import type { Session } from './session.js';
import { fileOf, isBuiltIn } from './support/load-library.js';

/** Runs the user's scenarios through Cucumber, and sends its messages to the runner. True if all passed. */
export function runPickles(
  session: Session,
  library: SupportLibrary,
  betweenSteps?: BetweenSteps,
): Promise<boolean> {
  const { attempt, user, document, device, app, settings, dryRun } = session.assignment;
  let lastId = 0;
  return library.run({
    root: settings.root,
    document,
    pickles: user.pickles,
    dryRun,
    worldParameters: {
      id: user.id,
      testScenarioId: attempt,
      device: { ...device },
      ...(app && { mobile_info: { ...app } }),
    },
    newId: () => `${attempt}/${user.id}/${++lastId}`,
    onEnvelope: envelopeForwarder(session, library),
    betweenSteps,
  });
}

/** Passes each message on, after the definitions that it refers to, and keeps the user's progress up to date. */
function envelopeForwarder(session: Session, library: SupportLibrary): (envelope: Envelope) => void {
  const { user, document, settings } = session.assignment;
  const sourceSteps = stepsById(document);
  const pickleSteps = new Map(user.pickles.flatMap(({ steps }) => steps.map((step) => [step.id, step])));
  const lines = new Map<string, number | undefined>();
  // Only the definitions that a test uses are logged, since the library has hundreds.
  const unsent = new Map(library.definitions.map((definition) => [definition.id, definition]));
  const emit = (envelope: Envelope): void => {
    const outcome = envelope.testStepFinished?.testStepResult ?? envelope.testRunHookFinished?.result;
    const code = String(outcome?.status) === 'FAILED' ? errorCodeOf(session.progress.lastError) : undefined;
    session.progress.hasRunHookFailed ||= code !== undefined && envelope.testRunHookFinished !== undefined;
    session.channel.emit({ type: 'cucumber', envelope, code });
  };
  const sendDefinition = (id: string | undefined): void => {
    const definition = unsent.get(id ?? '');
    if (definition && unsent.delete(definition.id)) emit(envelopeOf(definition, settings.root));
  };

  return (envelope) => {
    if (envelope.attachment?.testStepId === LIVE_STEP_ID) return;
    for (const { id, hookId, pickleStepId, stepDefinitionIds = [] } of envelope.testCase?.testSteps ?? []) {
      [hookId, ...stepDefinitionIds].forEach(sendDefinition);
      lines.set(id, sourceSteps.get(pickleSteps.get(pickleStepId ?? '')?.astNodeIds[0] ?? '')?.location.line);
    }
    sendDefinition(envelope.testRunHookStarted?.hookId);
    if (envelope.suggestion) {
      const own = library.definitions.flatMap(({ wording }) => wording?.source ?? []);
      const message = hintForUndefined(
        pickleSteps.get(envelope.suggestion.pickleStepId)?.text ?? '',
        user.platform,
        own,
      );
      if (message) session.channel.emit({ type: 'hint', message });
    }
    if (envelope.testStepStarted ?? envelope.testRunHookStarted) session.progress.lastError = undefined;
    if (envelope.testCaseStarted) session.progress.scenariosStarted++;
    if (envelope.testStepStarted) session.progress.line = lines.get(envelope.testStepStarted.testStepId);
    emit(envelope);
  };
}

function envelopeOf({ id, kind, name, uri, line, wording }: SupportDefinition, root: string): Envelope {
  const sourceReference = isBuiltIn({ uri }, root)
    ? { uri: 'kraken', location: { line: 0 } }
    : { uri: fileOf(uri), location: { line } };
  if (!wording)
    return { hook: { id, name, type: kind as NonNullable<Envelope['hook']>['type'], sourceReference } };
  const type = typeof wording.pattern === 'string' ? 'CUCUMBER_EXPRESSION' : 'REGULAR_EXPRESSION';
  const pattern = { source: wording.source, type: type as StepDefinitionPatternType };
  return { stepDefinition: { id, pattern, sourceReference } };
}
