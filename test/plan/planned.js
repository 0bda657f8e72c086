import { formatProblem, ProblemList } from '../../dist/common/errors/problem.js';
import { makePlan } from '../../dist/plan/make-plan.js';
import { Project } from '../support/project.js';

export const F = 'features/a.feature';

/** A feature of one API user. The first of `lines` is line 4. */
export function scenario(...lines) {
  return ['Feature: x', '@user1 @api', 'Scenario: y', ...lines, ''].join('\n');
}

/** Plans a project. `texts` has the steps of each scenario of the first test. */
export async function planned(files, selection = {}, project = new Project()) {
  project.write(files);
  const problems = new ProblemList();
  const plan = await makePlan(project.root, { paths: [], ...selection }, problems);
  const users = plan.tests[0]?.users ?? [];
  const pickles = users.flatMap((user) => user.pickles);
  const texts = pickles.map(({ steps }) => steps.map(({ text }) => text));
  return { ...plan, users, pickles, texts, problems: problems.all.map(formatProblem) };
}
