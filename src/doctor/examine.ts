import { ProblemList } from '../errors/problem.js';
import { browserFor } from '../project/settings.js';
import { prepare, preparePhones } from '../runner/prepare.js';
import { count } from '../text/phrases.js';
import { checkAndroid } from './check-android.js';
import { checkBrowser } from './check-browser.js';
import { checkNode } from './check-node.js';
import { findingOf, type Finding } from './finding.js';

/** A missing tool is an error when the project needs it, and otherwise a warning. */
export async function examine(root: string, env: NodeJS.ProcessEnv): Promise<Finding[]> {
  const problems = new ProblemList();
  const prepared = await prepare({ root, env, paths: [], flags: {} }, problems);
  const { settings, plan } = prepared;
  const users = plan.tests.flatMap((test) => test.users);
  // A problem with no file is that there are no tests yet, or a bad variable.
  const project = problems.all.map((problem) =>
    findingOf('Project', problem.code === 'no-tests' ? 'warning' : 'error', problem),
  );
  if (project.length === 0) {
    project.push({
      area: 'Project',
      status: 'ok',
      message: `${count(plan.tests.length, 'test')} with ${count(users.length, 'user')}`,
    });
  }

  const webUsers = users.filter(({ platform }) => platform === 'web').map(({ id }) => id);
  const specs = (webUsers.length > 0 ? webUsers : [1]).map((id) => browserFor(settings, id));
  const browsers: Finding[] = [];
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
  await preparePhones(prepared, phoneProblems);
  // The run's own check adds what is wrong with mobile.json, and whether the devices are enough.
  const further = phoneProblems.all
    .map((problem) => findingOf('Android', 'error', problem))
    .filter(({ message }) => !android.some((each) => each.message === message));
  return [checkNode(process.versions.node), ...project, ...browsers, ...android, ...further];
}
