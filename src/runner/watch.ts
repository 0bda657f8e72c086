import { watch } from 'chokidar';
import { SetupError, type Problem } from '../common/errors/problem.js';
import { projectPath } from '../common/errors/thrown.js';
import { DEFINITIONS_FOLDER } from '../plan/definitions/shared.js';
import type { TestFilter } from '../plan/select.js';
import { RunResources } from './resources.js';
import { runTests, type RunRequest } from './run.js';

export interface WatchListener {
  onProblems: (problems: Problem[]) => void;
  onIdle: () => void;
  onChange: (files: string[]) => void;
}

const IGNORED = /(^|\/)(node_modules|\.[^/.][^/]*)(\/|$)|^reports(\/|$)/;
/** Code anywhere, and data only where Kraken reads it. An app may write other files during a test. */
const READ_BY_TESTS =
  /\.(feature|[cm]?[jt]s)$|^(features|pages)\/.*\.(json|ya?ml|csv|tsv|txt|md|html)$|^(properties|mobile|kraken\.config)\.json$/;
/** Any other file may be the app's, which a running server has read already. */
const ONLY_FOR_TESTS = /\.feature$|^features\/|^(properties|mobile)\.json$/;
/** An editor saves in several writes, and a checkout changes many files. */
const SETTLE = 100;

/** Whether a change to this file can change a test's result. */
function affects(file: string): TestFilter {
  const platform = /^features\/(web|mobile|api)\/.*\.[cm]?[jt]s$/.exec(file)?.[1];
  if (platform) return ({ users }) => users.some((user) => user.platform === platform);
  return file.endsWith('.feature') && !file.startsWith(`${DEFINITIONS_FOLDER}/`)
    ? ({ uri, dependencies }) => uri === file || dependencies?.includes(file) === true
    : () => true;
}

/** Runs the tests, and then those that each saved file affects, until interrupted. */
export async function watchTests(
  request: RunRequest & { interrupt: AbortSignal },
  listener: WatchListener,
): Promise<void> {
  const { root, interrupt, flags } = request;
  const changed = new Set<string>();
  /** Tables of examples may lie anywhere. */
  const dependencies = new Set<string>();
  let isAppStale = false;
  let wake = (): void => undefined;
  let timer: NodeJS.Timeout | undefined;
  const watcher = watch(root, {
    ignoreInitial: true,
    ignored: (path) => IGNORED.test(projectPath(root, path)),
  });
  watcher
    .on('error', () => undefined)
    .on('all', (event, path) => {
      const file = projectPath(root, path);
      isAppStale ||= !ONLY_FOR_TESTS.test(file) && !event.endsWith('Dir');
      if (
        !(READ_BY_TESTS.test(file) || file === flags.properties || dependencies.has(file)) ||
        event.endsWith('Dir')
      )
        return;
      changed.add(file);
      clearTimeout(timer);
      timer = setTimeout(() => wake(), SETTLE);
    });
  interrupt.addEventListener('abort', () => wake());
  await new Promise<void>((ready) => watcher.once('ready', ready));

  let resources: RunResources | undefined;
  /** They run again with every change, so that no run looks green while they fail. */
  const failing = new Set<string>();
  try {
    for (let only = request.only; !interrupt.aborted;) {
      try {
        await runTests({
          ...request,
          only,
          onPlanned({ tests }) {
            failing.clear();
            for (const file of tests.flatMap((test) => test.dependencies ?? [])) dependencies.add(file);
          },
          onTestFailed: ({ id }) => failing.add(id),
          resourcesFor: (settings) => (resources ??= new RunResources(settings, true)),
        });
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        listener.onProblems(error.problems);
      }
      if (changed.size === 0 && !interrupt.aborted) {
        listener.onIdle();
        await new Promise<void>((resolve) => (wake = resolve));
      }
      const files = [...changed];
      changed.clear();
      if (files.length > 0) listener.onChange(files);
      const filters = files.map(affects);
      only = (test) => failing.has(test.id) || filters.some((filter) => filter(test));
      if (isAppStale) {
        isAppStale = false;
        await resources?.stopApp?.();
      }
      if (files.some((file) => file.startsWith('kraken.config.'))) {
        await resources?.teardown.run();
        resources = undefined;
      }
    }
  } finally {
    clearTimeout(timer);
    await watcher.close();
    await resources?.teardown.run();
  }
}
