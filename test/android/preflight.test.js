import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fixFor, parsePhones } from '../../dist/common/android/adb.js';
import { feature, Project, REPOSITORY } from '../support/project.js';
import { ALIAS_APK, API_DEMOS, lab } from './simulation/lab.js';

describe('before anything starts', async () => {
  const { phones, env, project } = await lab('Ready', 'Loose');
  phones[1].unplug();
  const one = feature({ '1 mobile': [] });
  const two = feature({ '1 mobile': [], '2 mobile': [] });

  test.each([
    [
      'too few devices',
      two,
      { apk_path: ALIAS_APK },
      /a\.feature:3: this test needs 2 Android devices, and only \S+ is ready\n {2}\S+ is offline: plug it in/,
    ],
    [
      'a pin to a missing device',
      one,
      { apk_path: ALIAS_APK, udid: 'abc' },
      /mobile\.json:3: user 1 is pinned to abc, which is not attached/,
    ],
    [
      'one pin for two users',
      two,
      { apk_path: ALIAS_APK, udid: 'abc' },
      /users 1 and 2 .* are pinned to the same device/,
    ],
    [
      'a missing APK',
      one,
      { type: 'multiple', '@user1': { apk_path: 'no.apk' } },
      /mobile\.json:4: no\.apk: there is no such APK/,
    ],
    ['a placeholder', one, { apk_path: '<APK_PATH>' }, /mobile\.json:2: no app is named for user 1/],
    [
      'a misspelt key',
      one,
      { apk_pth: 'x' },
      /mobile\.json:2: unknown setting "apk_pth"\n {2}Did you mean "apk_path"/,
    ],
    ['a package with shell text', one, { apk_package: 'a; reboot' }, /is not a package name/],
    [
      'a missing platform tag',
      'Feature: x\n@user1\nScenario: y',
      undefined,
      /no mobile\.json.*a\.feature:3: user 1 needs a phone only because it has no platform tag/s,
    ],
  ])('%s is reported', async (_name, text, mobile, message) => {
    const made = project({ 'features/a.feature': text, ...(mobile && { 'mobile.json': mobile }) });
    expect(await made.run()).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(message) });
    expect(made.has('reports')).toBe(false);
  });

  test('a missing Appium is reported, and one on PATH is found', async () => {
    const made = new Project({ 'features/a.feature': two, 'mobile.json': { apk_path: ALIAS_APK } }, { env });
    expect((await made.run([], { PATH: '/usr/bin:/bin' })).stderr).toContain(
      'Appium was not found, in the project or on PATH.\n  Install it: npm install',
    );
    expect(
      (await made.run([], { PATH: `${join(REPOSITORY, 'node_modules/.bin')}:/usr/bin:/bin` })).stderr,
    ).toMatch(/^features\/a\.feature:3: this test needs 2[^\n]*\n[^\n]*$/);
  });
});

test("adb's states each have their fix", () => {
  const listing =
    'List of devices attached\nA1  unauthorized usb:1-1 transport_id:1\nB2  no permissions (user in plugdev group); see [x] usb:1-2\nemulator-5554 device product:p model:sdk_gphone device:d\n';
  const phones = parsePhones(listing);
  expect(phones.at(-1)).toEqual({ udid: 'emulator-5554', state: 'device', model: 'sdk gphone' });
  expect(phones.slice(0, -1).map(fixFor)).toEqual([
    expect.stringContaining('A1 is unauthorized: unlock it'),
    expect.stringContaining('udev rule'),
  ]);
});

describe('apk-info', () => {
  const apkInfo = (project, ...args) => project.kraken(['apk-info', ...args], { PATH: '' });

  test("prints kraken-node's lines, with no SDK", async () => {
    expect((await apkInfo(new Project(), API_DEMOS)).stdout).toContain(
      'Launch activity: io.appium.android.apis.ApiDemos\nPackage: io.appium.android.apis\n',
    );
  });

  test('finds the enabled alias, and copes with no launcher', async () => {
    const json = async (apk) => JSON.parse((await apkInfo(new Project(), apk, '--json')).stdout);
    expect(await json(ALIAS_APK)).toEqual({
      package: 'org.example.chat',
      launchActivity: 'org.example.chat.Plain',
      versionName: '1.2',
      versionCode: 7,
      minSdk: 24,
      targetSdk: 29,
    });
    const testApk = join(
      REPOSITORY,
      'node_modules/appium-uiautomator2-driver/node_modules/appium-uiautomator2-server/apks/appium-uiautomator2-server-debug-androidTest.apk',
    );
    expect(await json(testApk)).toMatchObject({
      package: 'io.appium.uiautomator2.server.test',
      launchActivity: null,
    });
  });

  test('--write fills in mobile.json and keeps the rest', async () => {
    const project = new Project({
      'mobile.json': '{\n    // mine\n    "udid": "abc",\n    "apk_path": "<APK_PATH>"\n}',
    });
    await apkInfo(project, ALIAS_APK, '--write');
    await apkInfo(project, API_DEMOS, '--write', '--user', '2');
    expect(JSON.parse(project.read('mobile.json').replace('// mine', ''))).toMatchObject({
      type: 'multiple',
      udid: 'abc',
      apk_path: ALIAS_APK,
      apk_package: 'org.example.chat',
      '@user2': { apk_package: 'io.appium.android.apis' },
    });
    expect(project.read('mobile.json')).toContain('// mine');
  });

  test.each([
    ['x.apk', 'x.apk: this is not an APK'],
    ['none.apk', 'none.apk: there is no such APK'],
  ])('refuses %s', async (file, message) => {
    expect(await apkInfo(new Project({ 'x.apk': 'text' }), file)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
