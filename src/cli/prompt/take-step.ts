import type { PickleStep } from '@cucumber/messages';
import { ProblemList, SetupError } from '../../common/errors/problem.js';
import { messageOf } from '../../common/errors/thrown.js';
import { DefinitionLibrary } from '../../plan/definitions/library.js';
import { readSharedDefinitions } from '../../plan/definitions/shared.js';
import { parseFile } from '../../plan/parse.js';
import { planFeature } from '../../plan/plan-feature.js';
import type { PlannedUser } from '../../protocol/plan.js';
import { causeOfStep } from '../../report/failure.js';
import type { LiveTest } from '../../runner/live-test.js';
import type { PromptOutput } from './output.js';
import { passwordsIn } from './passwords.js';
import { writtenStep, type WrittenStep } from './script.js';

const PROMPT_FILE = 'the prompt';

/** The definitions that a line may call, as their files are now. */
export async function definitionsOf({
  project: { settings },
  attempt,
}: LiveTest): Promise<{ library: DefinitionLibrary; names: string[] }> {
  const problems = new ProblemList();
  const shared = await readSharedDefinitions(settings.root, [settings.definitions ?? []].flat(), problems);
  problems.throwIfAny();
  const { uri, source } = attempt.test.feature;
  const own = parseFile(uri, source).definitions;
  return {
    library: new DefinitionLibrary(own, shared.library),
    names: [...own, ...shared.definitions].map(({ name }) => name),
  };
}

/** The line as the plan would have it in a scenario of this user. */
async function plan(
  test: LiveTest,
  user: number,
  { text, argument }: WrittenStep,
  library: DefinitionLibrary,
): Promise<PlannedUser | undefined> {
  const source = ['Feature: Prompt', `@user${user} @api`, 'Scenario: Prompt', `* ${text}`, ...argument].join(
    '\n',
  );
  try {
    return (await planFeature(test.project.settings.root, PROMPT_FILE, library, source)).tests[0]?.users[0];
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    throw new SetupError(
      error.problems.map(({ file, line, ...rest }) =>
        file === PROMPT_FILE ? rest : { file, line, ...rest },
      ),
    );
  }
}

/** Runs a line for these users at once. Gives the steps of each that passed, and whether all did. */
export async function takeStep(
  test: LiveTest,
  users: number[],
  typed: WrittenStep,
  output: PromptOutput,
): Promise<{ passed: Map<number, WrittenStep[]>; isWhole: boolean }> {
  const { library } = await definitionsOf(test);
  const plans = new Map(
    await Promise.all(users.map(async (user) => [user, await plan(test, user, typed, library)] as const)),
  );
  const passed = new Map<number, WrittenStep[]>();

  const results = await test.together(users, async (user, run) => {
    const { pickles = [], origins = {} } = plans.get(user) ?? {};
    const [done, start]: [WrittenStep[], number] = [[], Date.now()];
    const take = async (step: PickleStep): Promise<string | undefined> => {
      const { result, code, hint, passwords } = await run(step);
      output.notePasswords(passwords);
      done.push({ ...writtenStep(step), passwords: passwordsIn(writtenStep(step), passwords) });
      const cause = causeOfStep(result, code, { hint }, test.project.settings.root);
      if (cause?.source) cause.message += `\nat ${cause.source.file}:${cause.source.line}`;
      return cause?.message ?? (String(result.status) === 'PASSED' ? undefined : 'The step was skipped.');
    };
    const asTyped = (): WrittenStep => ({
      ...typed,
      passwords: passwordsIn(
        typed,
        done.flatMap(({ passwords }) => passwords),
      ),
    });
    for (const [index, step] of (pickles[0]?.steps ?? []).entries()) {
      const failure = await take(step).catch(messageOf);
      if (failure === undefined) continue;
      output.failed(user, asTyped(), origins[step.id] ? `In its step: ${step.text}\n${failure}` : failure);
      if (index > 0) passed.set(user, done.slice(0, index));
      return false;
    }
    // The saved feature will not have the definitions of the one that was opened.
    const isLocal = Object.values(origins).some(({ file, calls }) =>
      [file, ...calls.map((call) => call.file)].includes(test.attempt.test.plan.uri),
    );
    passed.set(user, isLocal ? done : [asTyped()]);
    output.passed(user, asTyped(), Date.now() - start);
    return true;
  });
  return { passed: new Map([...passed].sort(([a], [b]) => a - b)), isWhole: results.every(Boolean) };
}
