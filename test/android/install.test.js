import { chmodSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { appiumCapabilities } from '../../dist/devices/android/appium-capabilities.js';
import { feature, Project, scratchFolder } from '../support/project.js';
import { lab } from './simulation/lab.js';

const PACKAGE = 'org.example.built';

/** As Android Studio's Run button makes it: test-only, and with the same version each time. */
async function build(project, label) {
  project.write({
    'AndroidManifest.xml': `<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="${PACKAGE}" android:versionCode="1" android:versionName="1">
      <uses-sdk android:minSdkVersion="24" android:targetSdkVersion="29" />
      <application android:label="${label}" android:testOnly="true"><activity android:name=".Main"><intent-filter>
        <action android:name="android.intent.action.MAIN" /><category android:name="android.intent.category.LAUNCHER" />
      </intent-filter></activity></application></manifest>`,
  });
  const link =
    'link -I /usr/share/android-framework-res/framework-res.apk --manifest AndroidManifest.xml -o app.apk';
  await execa('aapt2', link.split(' '), { cwd: project.root });
}

test('a rebuilt APK is installed, also over an app whose data is kept, and that only once', async () => {
  const { phones, project } = await lab('Pixel');
  const [phone] = phones;
  const made = project({
    'mobile.json': { apk_path: 'app.apk' },
    'features/a.feature': feature({ '1 mobile': ['I click "Send"'] }),
  });
  const installed = () => phone.packages.get(PACKAGE).application.label;
  await build(made, 'First');
  expect((await made.run()).failures()).toEqual([]);
  expect(installed()).toBe('First');
  expect(phone.screen.settings).toMatchObject({ waitForIdleTimeout: 500 });

  await build(made, 'Second');
  made.write({ 'mobile.json': { apk_path: 'app.apk', capabilities: { noReset: true } } });
  phone.commands.length = 0;
  expect((await made.run(['--repeat', '2'])).failures()).toEqual([]);
  expect(installed()).toBe('Second');
  expect(
    phone.commands.filter((command) => /clear|uninstall/.test(command) && command.includes(PACKAGE)),
  ).toEqual([]);
  expect(phone.installs.filter((name) => name === PACKAGE)).toHaveLength(2);
});

test('an installed app starts behind a splash screen', async () => {
  const { phones, project } = await lab('Pixel');
  phones[0].hasSplash = true;
  const made = project({
    'mobile.json': { apk_package: 'com.android.settings', capabilities: { appWaitDuration: 3000 } },
    'features/a.feature': feature({ '1 mobile': ['I click "Send"'] }),
  });
  expect((await made.run()).failures()).toEqual([]);
});

test('a phone that adb lists twice is one phone', async () => {
  const { phones, project, adb } = await lab('Pixel');
  const names = [phones[0].udid, phones[0].udid.replace('127.0.0.1', 'localhost')];
  await adb('connect', names[1]);
  await adb('-s', names[1], 'wait-for-device');
  const made = project({
    'mobile.json': { apk_package: 'com.android.settings' },
    'features/a.feature': feature({ '1 mobile': [], '2 mobile': [] }),
  });
  expect((await made.run()).stderr).toMatch(
    /needs 2 Android devices, and only \S+ is ready\n +\S+ is the same device as/,
  );
  made.write({
    'mobile.json': {
      apk_package: 'com.android.settings',
      '@user1': { udid: names[0] },
      '@user2': { udid: names[1] },
    },
  });
  expect((await made.run()).stderr).toContain('are pinned to the same device');
  expect((await made.kraken(['devices'])).stdout.match(/Pixel.*/g)).toEqual([
    expect.stringContaining('also as'),
  ]);
});

test('an adb that comes alone does not hide a whole SDK, and a missing zipalign is reported', async () => {
  const home = scratchFolder();
  const [alone, sdk] = [join(home, 'brew/platform-tools'), join(home, 'Library/Android/sdk')];
  for (const file of [`${alone}/adb`, `${sdk}/platform-tools/adb`, `${sdk}/build-tools/35.0.0/aapt2`]) {
    mkdirSync(join(file, '..'), { recursive: true });
    writeFileSync(file, '#!/bin/sh\n');
    chmodSync(file, 0o755);
  }
  symlinkSync('aapt2', `${sdk}/build-tools/35.0.0/apksigner.jar`);
  const project = new Project({ 'features/a.feature': feature({ '1 api': [] }) });
  const { stdout } = await project.kraken(['doctor'], {
    HOME: home,
    PATH: alone,
    ANDROID_HOME: '',
    ANDROID_SDK_ROOT: '',
  });
  expect(stdout).toContain(`✓ aapt2 at ${sdk}/`);
  expect(stdout).toContain(`zipalign is not in the Android SDK at ${sdk}`);
});

test("Appium's limits are raised for a slow emulator, and the project's own win", () => {
  expect(appiumCapabilities({}, undefined, { adbExecTimeout: 5 })).toMatchObject({
    'appium:androidInstallTimeout': 300_000,
    'appium:uiautomator2ServerLaunchTimeout': 120_000,
    'appium:adbExecTimeout': 5,
  });
});
