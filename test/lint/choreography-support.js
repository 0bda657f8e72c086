import { ProblemList } from '../../dist/common/errors/problem.js';
import { choreographyCheck } from '../../dist/plan/choreography/check.js';
import { readProject } from '../../dist/plan/read-project.js';

export const send = (to, text) =>
  `I send a signal to ${to === 'all' ? 'all users' : `user ${to}`} containing "${text}"`;
export const wait = (text, seconds) =>
  `I wait for a signal containing "${text}"${seconds ? ` for ${seconds} seconds` : ''}`;
export const waitFrom = (from, text) => `I wait for a signal from user ${from} containing "${text}"`;
export const waitMatching = (source, name = 'found') =>
  `I wait for a signal matching "${source}" and store it as "${name}"`;
export const WAIT_ANY = 'I wait for any signal';
export const meet = (name, users) => `I wait for ${users ? `users ${users}` : 'all users'} at "${name}"`;
export const sleep = (seconds) => `I wait for ${seconds} seconds`;

/** The findings for each test of the project, by the test's name. */
export async function findingsIn({ root }, env = {}) {
  const problems = new ProblemList();
  const { settings, properties, plan } = await readProject({ root, env, paths: [], flags: {} }, problems);
  if (problems.all.length > 0) throw new Error(JSON.stringify(problems.all));
  const check = choreographyCheck(settings, properties);
  return Object.fromEntries(plan.tests.map((test) => [test.name, check(test, plan.features.get(test.uri))]));
}
