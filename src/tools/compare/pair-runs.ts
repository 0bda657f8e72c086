import { withoutTexts } from '../../common/text/quoted.js';
import { join } from 'node:path';
import { diffArrays } from 'diff';
import { count } from '../../common/text/phrases.js';
import type {
  RunResult,
  ScenarioResult,
  StepResult,
  TestResult,
  UserResult,
} from '../../report/result-types.js';
import { attemptToShow, testStatus } from '../../report/verdicts.js';
import { matchUp, type Pairing } from './pairing.js';

export interface StoredRun {
  folder: string;
  run: RunResult;
}

type StepPair = [before: StepResult | undefined, after: StepResult | undefined];

const stepsOf = (scenario: ScenarioResult | undefined): StepResult[] =>
  scenario?.steps.filter(({ pickleStep }) => pickleStep) ?? [];
const shapeOf = ({ text }: StepResult): string => withoutTexts(text).replace(/\d+/g, '0');

/** By the longest common run of texts. Steps in each other's place that differ only in their values are a pair too. */
function pairSteps(before: StepResult[], after: StepResult[]): StepPair[] {
  const [olds, nows] = [[...before], [...after]];
  const pairs: StepPair[] = [];
  let [removed, added]: [StepResult[], StepResult[]] = [[], []];
  const settle = (): void => {
    const isEdit =
      removed.length === added.length &&
      removed.every((step, index) => shapeOf(step) === shapeOf(added[index] as StepResult));
    if (isEdit) pairs.push(...removed.map((step, index): StepPair => [step, added[index]]));
    else
      pairs.push(
        ...removed.map((step): StepPair => [step, undefined]),
        ...added.map((step): StepPair => [undefined, step]),
      );
    [removed, added] = [[], []];
  };
  for (const change of diffArrays(
    before.map(({ text }) => text),
    after.map(({ text }) => text),
  )) {
    if (change.removed) removed = olds.splice(0, change.count);
    else if (change.added) added = nows.splice(0, change.count);
    else {
      settle();
      pairs.push(...change.value.map((): StepPair => [olds.shift(), nows.shift()]));
    }
  }
  settle();
  return pairs;
}

/** A log names only files of its own run. */
function pictureOf({ folder }: StoredRun, step: StepResult | undefined): string | undefined {
  const path = step?.pictures.at(-1)?.path;
  return path?.startsWith('files/') && !path.split(/[/\\]/).includes('..') ? join(folder, path) : undefined;
}

const hasNotPassed = (test: TestResult | undefined): boolean =>
  test !== undefined && !/^(passed|flaky|skipped)$/.test(testStatus(test));

function notesOn(before: RunResult, after: RunResult): string[] {
  const seedsOf = ({ tests }: RunResult): number[] => [
    ...new Set(tests.flatMap(({ attempts }) => attempts.map(({ header }) => header.seed))),
  ];
  const [old, now] = [seedsOf(before), seedsOf(after)];
  const unfinished = Object.entries({ first: before, second: after }).flatMap(([which, { tests }]) => {
    const amount = tests.filter(hasNotPassed).length;
    return amount > 0
      ? `${count(amount, 'test')} of the ${which} run did not pass, so steps after a failure have no picture.`
      : [];
  });
  const seeds = `The runs have different seeds, ${old.join(', ')} and ${now.join(', ')}, so their fake values differ too. Give the second --seed ${old[0]}.`;
  return [...(old.length > 0 && now.length > 0 && String(old) !== String(now) ? [seeds] : []), ...unfinished];
}

export function pairRuns(before: StoredRun, after: StoredRun): Pairing {
  const pairing: Pairing = { pairs: [], unpaired: [], notes: notesOn(before.run, after.run) };
  const keyBy =
    (...parts: ('uri' | 'name' | 'browser')[]) =>
    ({ plan }: TestResult): string =>
      JSON.stringify(parts.map((part) => plan[part]));
  const usersOf = (test: TestResult | undefined): UserResult[] => (test && attemptToShow(test)?.users) ?? [];
  // A line is no key, since it moves with each edit above it.
  const tests = matchUp(
    before.run.tests,
    after.run.tests,
    keyBy('uri', 'name', 'browser'),
    keyBy('name', 'browser'),
    (test) => test.plan.id,
  );
  for (const [oldTest, newTest] of tests) {
    const { plan } = (newTest ?? oldTest) as TestResult;
    for (const [oldUser, newUser] of matchUp(usersOf(oldTest), usersOf(newTest), (user) =>
      String(user.plan.id),
    )) {
      const scenarios = matchUp(
        oldUser?.scenarios ?? [],
        newUser?.scenarios ?? [],
        (each) => JSON.stringify([each.pickle.name, stepsOf(each).map(({ text }) => text)]),
        ({ pickle }) => pickle.name,
        (each) => JSON.stringify(stepsOf(each).map(({ text }) => text)),
      );
      for (const [oldScenario, newScenario] of scenarios)
        for (const [old, now] of pairSteps(stepsOf(oldScenario), stepsOf(newScenario))) {
          const { keyword, text, line } = (now ?? old) as StepResult;
          const name = {
            name: keyword + text,
            nameBefore: old && now && old.text !== now.text ? old.keyword + old.text : undefined,
            test: plan.name,
            file: plan.uri,
            line,
            user: (newUser ?? oldUser)?.plan.id,
            scenario: (newScenario ?? oldScenario)?.pickle.name,
          };
          const [first, second] = [pictureOf(before, old), pictureOf(after, now)];
          if (first ? !second && hasNotPassed(newTest) : second && hasNotPassed(oldTest))
            pairing.isIncomplete = true;
          if (first && second) pairing.pairs.push({ ...name, before: first, after: second });
          else
            pairing.unpaired.push({
              ...name,
              reason: !old
                ? 'added'
                : !now
                  ? 'removed'
                  : first
                    ? 'no picture after'
                    : second
                      ? 'no picture before'
                      : 'no picture',
            });
        }
    }
  }
  return pairing;
}
