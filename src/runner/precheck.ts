import { brittleSelectorsIn, USUAL_MAX_DEPTH } from '../plan/brittle-selectors.js';
import { stepsById } from '../plan/steps-by-id.js';
import type { UserEvent } from '../protocol/log-events.js';
import type { PlannedFeature, PlannedTest } from '../protocol/plan.js';
import { AttemptRecord } from './attempt-record.js';
import type { RunContext } from './run-context.js';

/** Fails a test without starting a process or device, if the choreography check is certain that it cannot pass. */
export function failIfCannotPass(attempt: string, test: PlannedTest, context: RunContext): boolean {
  const { plan, choreography } = context;
  const feature = plan.features.get(test.uri) as PlannedFeature;
  const errors = choreography?.(test, feature).filter(({ severity }) => severity === 'error') ?? [];
  if (errors.length === 0) return false;

  const steps = stepsById(feature.document);
  const userAt = (line: number): number | undefined =>
    (
      test.users.find(({ pickles }) =>
        pickles.some((pickle) =>
          pickle.steps.some(({ astNodeIds }) => steps.get(astNodeIds[0] ?? '')?.location.line === line),
        ),
      ) ?? test.users[0]
    )?.id;
  const attemptRecord = new AttemptRecord(context, test, attempt, { retry: 0 }, {});
  for (const { id: user } of test.users) {
    const record = (event: UserEvent): void => void attemptRecord.add(user, event);
    const own = errors.filter(({ line }) => userAt(line) === user);
    for (const { line, message, fix } of own)
      record({
        type: 'user-error',
        code: 'step',
        name: 'StepError',
        line,
        message: fix ? `${message}\n${fix}` : message,
      });
    if (own.length === 0)
      record({
        type: 'user-error',
        code: 'blocked',
        name: 'BlockedError',
        message: 'This user did not start, since the test cannot pass.',
      });
    record({ type: 'user-finished' });
  }
  attemptRecord.finish();
  return true;
}

/** For the suite's health. */
export function logBrittleSelectors({ log, plan }: RunContext): void {
  const seen = new Set<string>();
  for (const { uri: file, users } of plan.tests) {
    let written: ReturnType<typeof stepsById> | undefined;
    for (const {
      text,
      astNodeIds: [id = ''],
    } of users.flatMap(({ pickles }) => pickles).flatMap(({ steps }) => steps)) {
      if (seen.has(id + text)) continue;
      seen.add(id + text);
      for (const message of brittleSelectorsIn(text, USUAL_MAX_DEPTH)) {
        written ??= stepsById((plan.features.get(file) as PlannedFeature).document);
        const line = written.get(id)?.location.line ?? 1;
        log.emit({ type: 'brittle-selector', file, line, message });
      }
    }
  }
}
