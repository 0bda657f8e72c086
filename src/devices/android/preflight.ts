import { detailsOf, fixFor, type Phone, type PhoneDetails } from '../../common/android/adb.js';
import { listDistinctPhones } from '../../common/android/distinct-phones.js';
import { findBuildTool, findJava } from '../../common/android/sdk.js';
import { SetupError, type Problem, type ProblemList } from '../../common/errors/problem.js';
import type { JsonObject } from '../../common/text/json.js';
import { count, listOf, nameUsers } from '../../common/text/phrases.js';
import { MOBILE_FILE, readMobileFile, type EntryOf } from '../../project/mobile-file.js';
import type { AppInfo } from '../../protocol/device.js';
import type { Settings } from '../../protocol/settings.js';
import { completeApp } from './app.js';
import { assignPhones } from './assign-phones.js';
import { findAppium, type AppiumInstall } from './find-appium.js';

/** The mobile users of one test. */
export interface MobileTest {
  uri: string;
  users: { id: number; line: number; platformIsAssumed: boolean }[];
}

export interface MobileUserSetup {
  app: AppInfo;
  udid?: string;
  capabilities?: JsonObject;
}

/** What a run's mobile users need, found and checked before anything starts. */
export interface AndroidSetup {
  users: Map<number, MobileUserSetup>;
  /** Absent with `appium.url`, whose server has its own tools and devices. */
  local?: { appium: AppiumInstall; phones: (Phone & PhoneDetails)[] };
}

export async function prepareAndroid(
  tests: MobileTest[],
  settings: Settings,
  problems: ProblemList,
): Promise<AndroidSetup> {
  const known = problems.all.length;
  const setup = await findAll(tests, settings, problems);
  const assumed = tests.flatMap(({ uri, users }) =>
    users.filter((user) => user.platformIsAssumed).map((user) => ({ uri, user })),
  );
  if (problems.all.length > known && assumed[0]) {
    const { uri, user } = assumed[0];
    problems.add({
      file: uri,
      line: user.line,
      cause: `user ${user.id} needs a phone only because it has no platform tag, which means @mobile`,
      fix: 'For a browser add @web, and for no device @api.',
    });
  }
  return setup;
}

async function findAll(
  tests: MobileTest[],
  settings: Settings,
  problems: ProblemList,
): Promise<AndroidSetup> {
  const users = new Map<number, MobileUserSetup>();
  const entryOf = await problems.collect(() => readMobileFile(settings.root) ?? noMobileFile());
  for (const user of new Set(tests.flatMap((test) => test.users.map(({ id }) => id)))) {
    const setup = entryOf && (await problems.collect(() => setUpUser(user, entryOf, settings)));
    if (setup) users.set(user, setup);
  }
  if (settings.appium?.url) return { users };

  for (const find of [
    findJava,
    () => findBuildTool('aapt2'),
    () => findBuildTool('apksigner'),
    () => findBuildTool('zipalign'),
  ])
    await problems.collect(find);
  const appium = await problems.collect(() => findAppium(settings.root));
  const attached = await problems.collect(listDistinctPhones);
  if (!attached) return { users };
  for (const setup of users.values()) setup.udid = mainNameOf(setup.udid, attached);
  const shortage = tests.map((test) => shortageIn(test, attached, entryOf)).find(Boolean);
  if (shortage) problems.add(shortage);
  const ready = attached.filter(({ state }) => state === 'device');
  const phones = await Promise.all(
    ready.map(async (phone) => ({ ...phone, ...(await detailsOf(phone.udid)) })),
  );
  return { users, local: appium && { appium, phones } };
}

function mainNameOf(udid: string | undefined, attached: Phone[]): string | undefined {
  return attached.find(({ aliases }) => udid !== undefined && aliases?.includes(udid))?.udid ?? udid;
}

function noMobileFile(): never {
  throw new SetupError({
    cause: `There are @mobile users, but no ${MOBILE_FILE} to name their app.`,
    fix: 'Write it with: npx kraken apk-info your-app.apk --write',
  });
}

async function setUpUser(
  user: number,
  entryOf: EntryOf,
  { root, appium }: Settings,
): Promise<MobileUserSetup> {
  const { lineOf, udid, capabilities = {}, ...app } = entryOf(user);
  const place = { file: MOBILE_FILE, line: lineOf('apk_path') };
  const namesApp = Object.keys(capabilities).some((key) =>
    /^(appium:)?(app|appPackage)$|^browserName$/.test(key),
  );
  if (app.apk_path === undefined && app.apk_package === undefined && !namesApp) {
    throw new SetupError({
      ...place,
      cause: `no app is named for user ${user}`,
      fix: 'Fill in apk_path, or apk_package for an app that is installed already.',
    });
  }
  try {
    return { app: await completeApp(root, app, appium?.url !== undefined), udid, capabilities };
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    throw new SetupError(
      error.problems.map(({ file, cause, fix }) => ({
        ...place,
        cause: file ? `${file}: ${cause}` : cause,
        fix,
      })),
    );
  }
}

function shortageIn(
  { uri, users }: MobileTest,
  attached: Phone[],
  entryOf: EntryOf | undefined,
): Problem | undefined {
  const ready = attached.filter(({ state }) => state === 'device').map(({ udid }) => udid);
  const needs = users.map(({ id }) => ({ user: id, udid: mainNameOf(entryOf?.(id).udid, attached) }));
  if (assignPhones(needs, ready)) return undefined;

  const unready = attached.filter(({ state }) => state !== 'device');
  for (const { user, udid } of needs) {
    if (udid === undefined) continue;
    const place = { file: MOBILE_FILE, line: entryOf?.(user).lineOf('udid') };
    const sharing = needs.filter((need) => need.udid === udid).map((need) => need.user);
    if (sharing.length > 1)
      return {
        ...place,
        cause: `${nameUsers(sharing)} of ${uri} are pinned to the same device`,
        fix: 'Give each @userN section a udid of its own.',
      };
    if (ready.includes(udid)) continue;
    const phone = unready.find((each) => each.udid === udid);
    const fix = phone
      ? fixFor(phone)
      : `Attach it, or correct the udid. Ready now: ${listOf(ready) || 'none'}.`;
    return {
      ...place,
      cause: `user ${user} is pinned to ${udid}, which is ${phone ? 'not ready' : 'not attached'}`,
      fix,
    };
  }
  return {
    file: uri,
    line: users[0]?.line,
    cause: `this test needs ${count(needs.length, 'Android device')}, and ${ready.length === 0 ? 'none is' : `only ${listOf(ready)} ${ready.length === 1 ? 'is' : 'are'}`} ready`,
    fix:
      [
        ...attached.flatMap(({ udid, aliases = [] }) =>
          aliases.map((alias) => `${alias} is the same device as ${udid}.`),
        ),
        ...unready.map(fixFor),
      ].join('\n') ||
      'Start an emulator, or plug in a phone with USB debugging on. `npx kraken devices` lists them.',
  };
}
