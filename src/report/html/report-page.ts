import type { Attachment } from '@cucumber/messages';
import { attemptLabel, describeRace } from '../describe-attempt.js';
import { journeyOf } from '../follow-text.js';
import type { Attempt, RunResult, StepResult, Trace, UserResult } from '../result-types.js';
import type { RunSummary } from '../summary.js';
import { attemptStatus, attemptToShow, durationOf, testStatus, userStatus } from '../verdicts.js';
import type { PageAttempt, PageData, PageStep, PageUser } from './page-data.js';
import { pageFile } from './page-file.js';

type Clock = (time: number) => number;

export function reportPage(run: RunResult, summary: RunSummary): string {
  return pageFile('Kraken report', 'report-page.js', pageData(run, summary), 'summary.json');
}

function pageData(
  run: RunResult,
  { startedAt, duration, seed, rerun, problems, health }: RunSummary,
): PageData {
  const tests = run.tests.map((test) => ({
    id: test.plan.id,
    name: test.plan.name,
    file: test.plan.uri,
    tags: test.plan.tags.filter((tag) => !/^@(user\d+|web|mobile|api)$/.test(tag)),
    status: testStatus(test),
    platforms: test.plan.users.map(({ platform }) => platform),
    attempts: test.attempts.map(pageAttempt),
    shown: Math.max(0, test.attempts.indexOf(attemptToShow(test) as Attempt)),
  }));
  const sources = Object.fromEntries(run.tests.map(({ feature }) => [feature.uri, feature.source]));
  return { startedAt, duration, seed, state: run.state, rerun, problems, health, tests, sources };
}

function pageAttempt(attempt: Attempt, index: number): PageAttempt {
  const clock: Clock = (time) => Math.round((time - attempt.start) * 10) / 10;
  const duration = durationOf(attempt);
  return {
    label: attemptLabel(attempt.round) || `run ${index + 1}`,
    status: attemptStatus(attempt),
    duration,
    users: attempt.users.map((user) => pageUser(attempt, user, clock, attempt.start + duration)),
    signals: [...attempt.signals.values()].map(({ kind, text, from, to, payload, sent, received }) => ({
      kind,
      text,
      from,
      to,
      payload,
      sent: sent && clock(sent),
      received: received && clock(received),
    })),
    race: describeRace(attempt),
  };
}

function pageUser(attempt: Attempt, user: UserResult, clock: Clock, end: number): PageUser {
  const { plan, device, failures, output, warnings } = user;
  // Kraken's own hooks matter only when they fail, and the project's when they did something.
  const isShown = (step: StepResult): boolean =>
    step.pickleStep !== undefined ||
    step.failure !== undefined ||
    step.attachments.length + step.notes.length > 0 ||
    (step.definition !== undefined && step.waits.some(({ reason }) => reason === 'signal'));
  return {
    id: plan.id,
    platform: plan.platform,
    device:
      device?._type === 'AndroidDevice'
        ? [device.model, device.androidVersion && `Android ${device.androidVersion}`]
            .filter(Boolean)
            .join(', ')
        : user.browser?.title,
    status: userStatus(user),
    scenarios: user.scenarios.map(({ pickle, steps }) => ({
      name: pickle.name,
      steps: steps.filter(isShown).map((step) => pageStep(attempt, step, clock, end)),
    })),
    // A picture shows the screen as it was when it was asked for, which is no later than its step's end.
    pictures: user.scenarios
      .flatMap(({ steps }) => steps)
      .flatMap((step) =>
        step.pictures.map(({ time, path }) => ({ time: clock(Math.min(time, step.end ?? time)), path })),
      ),
    network: user.network.map((change) => ({ ...change, time: clock(change.time) })),
    failures: failures.map((failure) => ({
      ...failure,
      time: clock(failure.time),
      since: failure.since && clock(failure.since),
    })),
    output: [...warnings, ...output],
    lastScreen: user.lastScreen,
  };
}

function pageStep(attempt: Attempt, step: StepResult, clock: Clock, attemptEnd: number): PageStep {
  const { docString, dataTable } = step.pickleStep?.argument ?? {};
  return {
    text: step.keyword + step.text,
    line: step.line,
    status: step.status ?? (step.start === undefined ? 'skipped' : 'interrupted'),
    start: clock(step.start ?? attemptEnd),
    end: clock(step.end ?? attemptEnd),
    isHook: step.pickleStep ? undefined : true,
    under: step.under,
    definition: step.definition,
    failure: step.failure,
    waits: step.waits.map(({ since, time, reason, what }) => ({
      start: clock(since),
      end: clock(time),
      reason,
      what,
    })),
    values: step.values,
    argument: (docString ?? dataTable) && {
      text: docString?.content,
      rows: dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value)),
    },
    traces: step.traces.flatMap((trace): Trace[] => {
      if (trace.kind === 'traffic') return [{ ...trace, time: clock(trace.time) }];
      return trace.kind === 'console' || (trace.kind === 'request' && trace.failure) ? [trace] : [];
    }),
    journey: step.failure && journeyOf(attempt, step),
    notes: step.notes,
    attachments: [
      ...step.attachments.map(pageAttachment),
      ...step.files.map((path) => ({ name: path.replace(/.*file\d+-/, ''), path })),
    ],
  };
}

function pageAttachment({ fileName, mediaType, body, url }: Attachment): PageStep['attachments'][number] {
  const name = fileName ?? (mediaType.includes('cucumber.log') ? 'Log' : mediaType);
  return url ? { name, path: url, isImage: /\.(png|jpeg|gif|webp)$/.test(url) } : { name, text: body };
}
