import { findAppium } from '../devices/android/find-appium.js';
import { findAdb, findBuildTool, findJava, findSdk } from '../devices/android/sdk.js';
import { finding, type Finding } from './finding.js';

export async function checkAndroid(root: string, ifMissing: Finding['status']): Promise<Finding[]> {
  const checks = [
    () => `Java at ${findJava()}`,
    () => `adb at ${findAdb()}`,
    () => `The Android SDK at ${findSdk()}`,
    () => `aapt2 at ${findBuildTool('aapt2')}`,
    () => `apksigner at ${findBuildTool('apksigner')}`,
    () => {
      const { version, driverVersion, folder } = findAppium(root);
      return `Appium ${version} at ${folder}, with the UiAutomator2 driver ${driverVersion}`;
    },
  ];
  const findings = (await Promise.all(checks.map((check) => finding('Android', ifMissing, check)))).flat();
  // Several tools are missing for one reason when there is no SDK.
  return [...new Map(findings.map((each) => [each.message, each])).values()];
}
