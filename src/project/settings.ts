import type { ProblemList } from '../common/errors/problem.js';
import { mergeJson } from '../common/text/json.js';
import type { BrowserConfig, BrowserName, KrakenConfig } from '../protocol/config.js';
import type { PlannedUser } from '../protocol/plan.js';
import type { Settings } from '../protocol/settings.js';
import { leftoverConfigIn, readConfigFile } from './config-file.js';
import type { DataFile } from './data-file.js';
import { useEncoding } from './decode.js';
import { readOverrides, type Flags } from './overrides.js';

/** Mistakes go to `problems`; what could be read is still returned, so that other checks can run. */
export async function loadSettings(
  root: string,
  flags: Flags,
  env: NodeJS.ProcessEnv,
  problems: ProblemList,
  fromCode?: KrakenConfig,
): Promise<Settings> {
  const overrides = {
    ...(await problems.collect(() => readOverrides(flags, env))),
    ...(await problems.collect(() =>
      checked(fromCode && { file: 'run({ config })', data: fromCode, lineOf: () => undefined }),
    )),
  };
  const ignoredConfig = await leftoverConfigIn(root, overrides.timeout);
  const config = await problems.collect(async () =>
    checked(await readConfigFile(root, overrides.timeout, ignoredConfig)),
  );
  const given = { ...config, ...overrides, signals: { ...config?.signals, ...overrides?.signals } };
  useEncoding(root, given.encoding);
  return {
    ...given,
    root,
    ignoredConfig,
    headed: given.headed ?? false,
    workers: given.workers ?? 1,
    retries: given.retries ?? 0,
    screenshots: given.screenshots ?? 'step',
    waitTimeout: given.waitTimeout ?? 5000,
    signals: {
      timeout: given.signals?.timeout ?? 10_000,
      isSet: given.signals?.timeout !== undefined,
      external: given.signals?.external ?? false,
    },
    browserIsForced: overrides?.browser !== undefined,
  };
}

async function checked(source: DataFile | undefined): Promise<KrakenConfig> {
  if (!source) return {};
  const [{ configSchema }, { validate }] = await Promise.all([
    import('./config-schema.js'),
    import('./validate.js'),
  ]);
  return validate(configSchema, source);
}

/** The entry for one user in an object keyed like `"@user2"`, `"user2"` or `"2"`. */
export function sectionFor<T>(sections: Record<string, T> | undefined, user: number): T | undefined {
  return Object.entries(sections ?? {}).find(([key]) => key.replace(/^@?user/i, '') === String(user))?.[1];
}

/** Everything that decides how a browser starts. Equal specs can share a browser, one after the other. */
export interface BrowserSpec extends Required<Omit<BrowserConfig, 'grid'>> {
  grid?: string;
  headed: boolean;
  isolate?: boolean;
  /** All its traffic goes through a link. */
  hasLink?: boolean;
  /** Several users are in it at once, each in a context. */
  isShared?: boolean;
}

/** The browser that this user has whichever one the run is on: by a tag, or by `users` unless a flag overrides that. */
export function ownBrowserOf(
  settings: Settings,
  { id, browser }: Pick<PlannedUser, 'id' | 'browser'>,
): BrowserName | undefined {
  return browser ?? (settings.browserIsForced ? undefined : sectionFor(settings.users, id)?.browser);
}

/** One user's browser. `asked` is what the project's own hooks want, which the config can refine. */
export function browserFor(
  settings: Settings,
  user: Pick<PlannedUser, 'id' | 'browser'>,
  asked: BrowserConfig = {},
): BrowserSpec {
  const own = sectionFor(settings.users, user.id);
  return {
    browser: ownBrowserOf(settings, user) ?? [settings.browser].flat()[0] ?? asked.browser ?? 'chrome',
    viewport: own?.viewport ?? settings.viewport ?? asked.viewport ?? { width: 1280, height: 720 },
    capabilities: mergeJson(asked.capabilities, settings.capabilities, own?.capabilities),
    grid: ((own?.grid ?? settings.grid) || undefined)?.replace(/\/$/, ''),
    headed: settings.headed,
    isolate: settings.isolate,
  };
}
