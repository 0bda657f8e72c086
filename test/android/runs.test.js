import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findAppium } from '../../dist/devices/android/find-appium.js';
import { startAppium } from '../../dist/devices/android/appium-server.js';
import { ProcessScope } from '../../dist/common/processes/process-scope.js';
import { OLD_PROJECT } from '../compat/old-project.js';
import { feature, Project, REPOSITORY, steps, UNCHECKED } from '../support/project.js';
import { site } from '../support/site.js';
import { ALIAS_APK, API_DEMOS, lab } from './simulation/lab.js';

test('a phone and a browser pass a value both ways, in a kraken-node project', async () => {
  const { phones, project } = await lab('Pixel');
  const made = project({
    ...OLD_PROJECT,
    'mobile.json': {
      type: 'singular',
      apk_path: API_DEMOS,
      apk_package: '<APK_PACKAGE>',
      apk_launch_activity: '<APK_LAUNCH_ACTIVITY>',
      comment: 'ignored',
    },
    'features/a.feature': feature({
      '1 mobile': [
        'I tell the code',
        'I enter text "$$name_1" into field with id "message"',
        'I click view with ID "send"',
        'I should see "$$name_1"',
      ],
      '2 web': [
        `I navigate to page "${await site({ '/': 'Waiting for code 4711' })}"`,
        'I wait for a signal matching "(\\d+)" and store it as "code"',
        'I should see "$$code"',
        'I send a signal to user 1 containing "$name_1"',
      ],
    }),
    'features/mobile/step_definitions/step.js': steps(`When('I tell the code', async function () {
      const device = new (require('kraken-node').AndroidDevice)(this.device.id, this.device.model);
      assert.deepEqual([device.sdkVersion(), device.screenSize()], [34, { width: 1000, height: 2000 }]);
      assert.strictEqual((await this.driver.$$('//android.widget.Button')).some(() => false), false);
      this.driver.writeSignal(2, await this.driver.$('//*[contains(@text, "code")]').getText());
    });`),
  });
  const result = await made.run();
  expect(result.failures()).toEqual([]);
  expect(phones[0].screen.actions).toEqual([
    `type message ${JSON.parse(result.events().find(({ written }) => written === '$name_1').value)}`,
    'click send',
  ]);
  expect(phones[0].capabilities).toMatchObject({
    newCommandTimeout: 0,
    appActivity: 'io.appium.android.apis.ApiDemos',
  });
  expect(made.json(`reports/${result.summary.tests[0].testScenarioId}/devices.json`)[0]).toMatchObject({
    id: phones[0].udid,
    model: 'Pixel',
    sdk: 34,
    screen_width: 1000,
    type: 'AndroidDevice',
  });
});

test('two phones run different APKs, and one that is unplugged fails by name and frees the other', async () => {
  const { phones, project } = await lab('First', 'Second');
  const made = project({
    'my apps/chat app.apk': readFileSync(ALIAS_APK),
    'mobile.json': {
      type: 'multiple',
      capabilities: { disableWindowAnimation: false, 'appium:deviceName': 'all' },
      '@user1': { apk_path: API_DEMOS },
      '@user2': {
        apk_path: 'my apps/chat app.apk',
        udid: phones[0].udid,
        capabilities: { deviceName: 'mine' },
      },
    },
    'features/a.feature': feature(
      {
        '1 mobile': ['I click "Send"', 'I wait for all users at "x"'],
        '2 mobile': ['I click "menu"', 'I wait for all users at "x"'],
      },
      'Two',
    ),
    'features/b.feature': feature(
      {
        '1 mobile': ['I send a signal to user 2 containing "unplug me"', 'I wait for 9999 seconds'],
        '2 mobile': ['I wait for a signal containing "never" for 9999 seconds'],
      },
      'Unplugged',
    ),
    'features/c.feature': feature({ '3 api': [] }, 'Later'),
  });
  const run = made.start(['run'], UNCHECKED);
  await run.printed('unplug me');
  phones[1].unplug();
  const result = await run.ended;
  expect(result.failures('Two')).toEqual([]);
  expect(phones.map(({ screen, capabilities }) => [screen.actions, capabilities.appActivity])).toEqual([
    [['click menu'], 'org.example.chat.Plain'],
    [['click send'], 'io.appium.android.apis.ApiDemos'],
  ]);
  expect(phones.map(({ capabilities }) => capabilities.desired.deviceName)).toEqual(['mine', 'all']);
  expect(phones.map(({ packages }) => packages.has('org.example.chat'))).toEqual([true, false]);
  expect(readFileSync(made.path('my apps/chat app.apk'))).toEqual(readFileSync(ALIAS_APK));
  expect(result.failures('Unplugged')).toEqual([
    `user 1 environment at 5: The device ${phones[1].udid} (Second) was unplugged or has gone offline.`,
    expect.stringContaining('user 2 blocked'),
  ]);
  expect(result.test('Later').status).toBe('passed');
  await made.expectNothingLeft();
});

test('an Appium server that is killed mid-step fails its user by name, and later tests run', async () => {
  const made = (await lab('Pixel')).project({
    'mobile.json': { apk_path: API_DEMOS },
    'features/a.feature': feature({ '1 mobile': ['I click "Send"', 'I should see "nowhere"'] }, 'Killed'),
    'features/b.feature': feature({ '1 mobile': ['I click "Send"'] }, 'Later'),
  });
  const run = made.start(['run', '--wait-timeout', '9999s', '--timeout', '9999s']);
  await run.printed('I click');
  process.kill(made.processes().find(({ command }) => command.includes('appium')).pid, 'SIGKILL');
  const result = await run.ended;
  expect(result.failures('Killed')).toEqual([expect.stringMatching(/^user 1 environment at 5: .*Appium/)]);
  expect(result.failures('Later')).toEqual([]);
  expect(result.exitCode).toBe(1);
  await made.expectNothingLeft();
});

test('a phone that went offline is online again after its scenario, and after a killed run', async () => {
  const { phones, project } = await lab('Pixel');
  const [phone] = phones;
  phone.switchedOff.add('data');
  const made = project({
    'mobile.json': { apk_package: 'com.android.settings' },
    'features/a.feature': feature({ '1 mobile': ['I go offline', 'I hold my network traffic'] }),
    'features/b.feature': feature({
      '1 mobile': ['I go offline', 'I click "Send"', 'I wait for 9999 seconds'],
    }),
  });
  const run = made.start(['run']);
  await run.printed('I click "Send"');
  expect(phone.commands.filter((command) => /wifi.* (en|dis)able/.test(command))).toEqual(
    ['disable', 'enable', 'disable'].map((verb) => expect.stringContaining(verb)),
  );
  expect([...phone.switchedOff].sort()).toEqual(['data', 'wifi']);
  run.child.kill('SIGKILL');
  expect((await run.ended).stdout).toContain('✗ * I hold my network traffic');
  await expect.poll(() => [...phone.switchedOff], { timeout: 30_000 }).toEqual(['data']);
});

test('gen --mobile passes with an installed app, and devices and doctor see the phone', async () => {
  const { phones, project } = await lab('Pixel_8');
  const made = project({});
  expect((await made.kraken(['gen', '--mobile'])).stdout).toContain('npm install --save-dev appium@3');
  expect((await made.run(['features/phone-and-browser.feature'])).failures()).toEqual([]);
  expect(phones[0].commands.join('\n')).not.toContain('pm clear com.android.settings');
  expect((await made.kraken(['devices'])).stdout).toMatch(
    new RegExp(`${phones[0].udid} +Pixel 8, Android 14\\nBrowsers\\n +chromium +\\d+`),
  );
  expect(await made.kraken(['doctor'])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/✓ Ready: .*Pixel 8.*✓ Appium 3/s),
  });
});

test('appium.url needs no adb or Appium here, and its credentials are never shown', async () => {
  const { phones, env } = await lab('Cloud');
  const owner = new ProcessScope();
  try {
    const { url } = await startAppium(findAppium(REPOSITORY), owner, undefined);
    const project = new Project({
      'mobile.json': {
        apk_package: 'com.android.settings',
        capabilities: { adbPort: Number(env.ANDROID_ADB_SERVER_PORT), suppressKillServer: true },
      },
      'features/a.feature': feature({ '1 mobile': ['I click "Send"', 'I start a monkey with 1 events'] }),
    });
    const result = await project.run([], { PATH: '', KRAKEN_APPIUM_URL: url.replace('//', '//me:k3y%21@') });
    expect(result.failures()).toEqual([expect.stringContaining('at 5: This monkey needs adb')]);
    expect(phones[0].screen.actions).toEqual(['click send']);
    expect(result.output + project.read('reports/latest/events.ndjson')).not.toContain('k3y');
  } finally {
    await owner.close();
  }
});
