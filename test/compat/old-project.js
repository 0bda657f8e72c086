// The files that a kraken-node project has, written to do what its generated ones do.

const world = (
  extra = '',
) => `const { setDefaultTimeout, setWorldConstructor } = require('@cucumber/cucumber');
setDefaultTimeout(30000);
setWorldConstructor(class {
  constructor({ attach, parameters }) {
    Object.assign(this, { attach, userId: parameters.id, device: parameters.device, testScenarioId: parameters.testScenarioId });
    ${extra}
  }
});`;

export const hooks = (
  client,
  imports = "const { AndroidClient, WebClient } = require('kraken-node');",
) => `${imports}
const cucumber = require('@cucumber/cucumber');
cucumber.Before(async function () {
  this.deviceClient = ${client};
  this.driver = await this.deviceClient.startKrakenForUserId(this.userId);
});
cucumber.After(function () { return this.deviceClient.stopKrakenForUserId(this.userId); });`;

export const OLD_PROJECT = {
  'package.json': JSON.stringify({ name: 'old-project' }),
  'mobile.json': JSON.stringify({
    type: 'singular',
    apk_path: '<APK_PATH>',
    apk_package: '<APK_PACKAGE>',
    apk_launch_activity: '<APK_LAUNCH_ACTIVITY>',
  }),
  'features/web/support/support.js': world(),
  'features/web/support/hooks.js': hooks("new WebClient('chrome', {}, this.userId)"),
  'features/mobile/support/support.js': world('this.app = parameters.mobile_info;'),
  'features/mobile/support/hooks.js': hooks(
    'new AndroidClient(this.device.id, this.app.apk_path, this.app.apk_package, this.app.apk_launch_activity, {}, this.userId)',
  ),
};
