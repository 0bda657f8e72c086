import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { SetupError } from '../../common/errors/problem.js';
import { quote } from '../../common/text/phrases.js';
import type { AppInfo } from '../../protocol/device.js';
import { readApk } from './apk.js';

export const PACKAGE_NAME = /^[A-Za-z]\w*(\.[A-Za-z]\w*)*$/;
const ACTIVITY_NAME = /^[\p{L}\p{N}_.$]+$/u;

/** Fills in what was left out, from the APK. A remote server may have the APK where this machine does not. */
export async function completeApp(root: string, given: AppInfo, isRemote: boolean): Promise<AppInfo> {
  const { apk_path: file, apk_package: name, apk_launch_activity: activity } = given;
  // Appium puts both into commands for the device's shell.
  if (name !== undefined && !PACKAGE_NAME.test(name))
    throw new SetupError({
      cause: `${quote(name)} is not a package name`,
      fix: 'Write it like com.example.app.',
    });
  if (activity !== undefined && !ACTIVITY_NAME.test(activity))
    throw new SetupError({
      cause: `${quote(activity)} is not an activity name`,
      fix: 'Write it like com.example.app.MainActivity.',
    });
  if (file === undefined || /^https?:/.test(file) || (isRemote && !existsSync(resolve(root, file))))
    return given;

  const apk = await readApk(root, file);
  const launchActivity = activity ?? apk.launchActivity;
  if (launchActivity === null)
    throw new SetupError({
      file,
      cause: 'this APK has no launcher activity',
      fix: 'Name the one to start in apk_launch_activity.',
    });
  return {
    apk_path: resolve(root, file),
    apk_package: name ?? apk.package,
    apk_launch_activity: launchActivity,
  };
}
