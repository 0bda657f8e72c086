import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import xmlbuilder, { type XMLElement } from 'xmlbuilder';
import { firstLine } from '../common/text/phrases.js';
import type { PlannedUser } from '../protocol/plan.js';
import { describeFailure } from './describe-failure.js';
import type { Attempt, Failure, RunResult, TestResult } from './result-types.js';
import { verdictOf } from './run-verdict.js';
import { decisiveAttempt, durationOf, failedAttempts, testStatus, userStatus } from './verdicts.js';

interface Case {
  name: string;
  line?: number;
  time: number;
  outcome?: { tag: 'failure' | 'error' | 'skipped'; type?: string; message: string; text?: string };
  output?: string;
  /** Of attempts whose retry passed. */
  earlier?: Failure[];
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}

/** A suite for each test, and in it a case for each user. */
export function junitXml(run: RunResult, runFolder: string): string {
  // XML cannot hold most control characters, escaped or not.
  const root = xmlbuilder.create('testsuites', { encoding: 'UTF-8', invalidCharReplacement: '\uFFFD' });
  const all: Case[] = [];
  for (const test of run.tests) {
    const attempt = decisiveAttempt(test);
    const retried = testStatus(test) === 'flaky' ? failedAttempts(test) : [];
    const cases = test.plan.users.map((user, index) => ({
      ...userCase(user, attempt, runFolder, test.plan.skip ? 'skipped' : 'not run'),
      earlier: retried.flatMap(({ users }) => users[index]?.failures ?? []),
    }));
    all.push(...cases);
    addSuite(root, test, cases);
  }
  const { objections } = verdictOf(run);
  if (objections.length > 0) {
    const cases = objections.map(({ cause, fix }): Case => ({
      name: firstLine(cause),
      time: 0,
      outcome: { tag: 'error', message: cause, text: fix },
    }));
    all.push(...cases);
    addSuite(root, undefined, cases);
  }
  root.att({ name: 'kraken', ...totals(all), time: seconds(run.end - run.header.time) });
  return `${root.end({ pretty: true })}\n`;
}

function totals(cases: Case[]): Record<string, number> {
  const tagged = (tag: string): number => cases.filter(({ outcome }) => outcome?.tag === tag).length;
  return {
    tests: cases.length,
    failures: tagged('failure'),
    errors: tagged('error'),
    skipped: tagged('skipped'),
  };
}

function addSuite(root: XMLElement, test: TestResult | undefined, cases: Case[]): void {
  const attempt = test && decisiveAttempt(test);
  const name = test?.plan.name ?? 'Kraken could not run';
  const suite = root.ele('testsuite', {
    name,
    file: test?.plan.uri,
    ...totals(cases),
    time: seconds(attempt ? durationOf(attempt) : 0),
    timestamp: attempt && new Date(attempt.start).toISOString().slice(0, 19),
  });
  for (const { name: caseName, line, time, outcome, output, earlier = [] } of cases) {
    const element = suite.ele('testcase', {
      name: caseName,
      classname: name,
      file: test?.plan.uri,
      line,
      time: seconds(time),
    });
    if (outcome) element.ele(outcome.tag, { message: outcome.message, type: outcome.type }, outcome.text);
    for (const failure of earlier)
      element
        .ele('flakyFailure', { message: firstLine(failure.message), type: failure.kind })
        .ele('stackTrace', {}, describeFailure(failure));
    if (output) element.ele('system-out', {}, output);
  }
}

function userCase(
  plan: PlannedUser,
  attempt: Attempt | undefined,
  runFolder: string,
  ifNotRun: string,
): Case {
  const names = [...new Set(plan.pickles.map(({ name }) => name))].filter(Boolean).join(', ');
  const base = {
    name: `user ${plan.id} (${plan.browser ?? plan.platform})${names && `: ${names}`}`,
    line: plan.line,
  };
  const user = attempt?.users.find((each) => each.plan.id === plan.id);
  if (!attempt || !user) return { ...base, time: 0, outcome: { tag: 'skipped', message: ifNotRun } };

  const status = userStatus(user);
  const [first] = user.failures;
  const files = user.failures
    .flatMap((failure) => failure.files)
    .map((file) => `[[ATTACHMENT|${join(runFolder, file)}]]`);
  const ran = {
    ...base,
    time: (user.end ?? attempt.start) - attempt.start,
    output: stripVTControlCharacters([...user.output, ...files].join('\n')),
  };
  if (first) {
    const tag = first.kind === 'environment' || first.kind === 'setup' ? 'error' : 'failure';
    return {
      ...ran,
      outcome: {
        tag,
        type: first.kind,
        message: firstLine(first.message),
        text: user.failures.map(describeFailure).join('\n\n'),
      },
    };
  }
  if (status === 'interrupted')
    return {
      ...ran,
      outcome: { tag: 'error', type: status, message: 'This user did not get to the end.' },
    };
  return status === 'skipped' ? { ...ran, outcome: { tag: 'skipped', message: status } } : ran;
}
