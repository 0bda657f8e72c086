import { fixFor } from '../../common/android/adb.js';
import { listDistinctPhones } from '../../common/android/distinct-phones.js';
import { findAdb, findBuildTool, findJava, findSdk } from '../../common/android/sdk.js';
import { SetupError } from '../../common/errors/problem.js';
import { listOf } from '../../common/text/phrases.js';
import { findAppium } from '../../devices/android/find-appium.js';
import { runCheck, type CheckResult } from './check-result.js';

export async function checkAndroid(root: string, ifMissing: CheckResult['status']): Promise<CheckResult[]> {
  const checks = [
    () => `Java at ${findJava()}`,
    () => `adb at ${findAdb()}`,
    () => `The Android SDK at ${findSdk()}`,
    () => `aapt2 at ${findBuildTool('aapt2')}`,
    () => `apksigner at ${findBuildTool('apksigner')}`,
    () => `zipalign at ${findBuildTool('zipalign')}`,
    async () => {
      // Asking adb starts its server, which stays. A project without phones is spared that.
      if (ifMissing !== 'error') return 'Devices were not looked for; `npx kraken devices` lists them';
      const phones = await listDistinctPhones();
      const ready = phones
        .filter(({ state }) => state === 'device')
        .map(({ udid, model }) => `${udid} (${model})`);
      if (ready.length > 0) return `Ready: ${listOf(ready)}`;
      throw new SetupError({
        cause: 'No device is ready.',
        fix: phones.map(fixFor).join('\n') || 'Start an emulator, or plug in a phone with USB debugging on.',
      });
    },
    () => {
      const { version, driverVersion, folder } = findAppium(root);
      return `Appium ${version} at ${folder}, with the UiAutomator2 driver ${driverVersion}`;
    },
  ];
  const findings = (await Promise.all(checks.map((check) => runCheck('Android', ifMissing, check)))).flat();
  // Several tools are missing for one reason when there is no SDK.
  return [...new Map(findings.map((each) => [each.message, each])).values()];
}
