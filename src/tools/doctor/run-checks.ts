import { ProblemList } from '../../common/errors/problem.js';
import { count } from '../../common/text/phrases.js';
import { readProject } from '../../plan/read-project.js';
import { browserFor } from '../../project/settings.js';
import { preparePhones } from '../../runner/prepare-phones.js';
import { checkAndroid } from './check-android.js';
import { checkBrowser } from './check-browser.js';
import { checkNode } from './check-node.js';
import { resultOf, type CheckResult } from './check-result.js';

/** A missing tool is an error when the project needs it, and otherwise a warning. */
export async function runChecks(root: string, env: NodeJS.ProcessEnv): Promise<CheckResult[]> {
  const problems = new ProblemList();
  const project = await readProject({ root, env, paths: [], flags: {}, isOnEachBrowser: true }, problems);
  const { settings, plan } = project;
  const users = plan.tests.flatMap((test) => test.users);
  // A problem with no file is that there are no tests yet, or a bad variable.
  const ofProject = problems.all.map((problem) =>
    resultOf('Project', problem.code === 'no-tests' ? 'warning' : 'error', problem),
  );
  if (ofProject.length === 0) {
    ofProject.push({
      area: 'Project',
      status: 'ok',
      message: `${count(plan.tests.length, 'test')} with ${count(users.length, 'user')}`,
    });
  }

  const webUsers = users.filter(({ platform }) => platform === 'web');
  const specs = (webUsers.length > 0 ? webUsers : [{ id: 1 }]).map((user) => browserFor(settings, user));
  const browsers: CheckResult[] = [];
  for (const spec of new Map(
    specs.map((each) => [JSON.stringify([each.browser, each.capabilities, each.grid]), each]),
  ).values()) {
    browsers.push(
      ...(await checkBrowser(spec, webUsers.length > 0 || users.length === 0 ? 'error' : 'warning')),
    );
  }

  const needsPhones = users.some(({ platform }) => platform === 'mobile');
  const android = settings.appium?.url ? [] : await checkAndroid(root, needsPhones ? 'error' : 'warning');
  const phoneProblems = new ProblemList();
  await preparePhones(project, phoneProblems);
  // The run's own check adds what is wrong with mobile.json, and whether the devices are enough.
  const further = phoneProblems.all
    .map((problem) => resultOf('Android', 'error', problem))
    .filter(({ message }) => !android.some((each) => each.message === message));
  return [checkNode(process.versions.node), ...ofProject, ...browsers, ...android, ...further];
}
