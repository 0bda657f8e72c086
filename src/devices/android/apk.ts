import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { SetupError } from '../../common/errors/problem.js';

export interface ApkInfo {
  package: string;
  /** Null for an APK that no launcher shows, such as a test APK. */
  launchActivity: string | null;
  versionName: string | null;
  versionCode: number | null;
  minSdk: number | null;
  targetSdk: number | null;
}

/** Reads the manifest itself, so it needs no SDK, and finds alias launchers, which aapt misses. */
export async function readApk(root: string, file: string): Promise<ApkInfo> {
  const path = resolve(root, file);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new SetupError({
      file,
      cause: 'there is no such APK',
      fix: 'Check the path, or build the app first.',
    });
  }
  const { default: ApkReader } = await import('@devicefarmer/adbkit-apkreader');
  const manifest = await ApkReader.open(path)
    .then((reader) => reader.readManifest())
    .catch(() => undefined);
  if (!manifest?.package) {
    const fix = /\.(aab|apks|xapk)$/i.test(file)
      ? 'Build an APK from it: bundletool build-apks --mode=universal'
      : "Give the app's .apk file.";
    throw new SetupError({ file, cause: 'this is not an APK: it has no readable AndroidManifest.xml', fix });
  }
  const launcher = manifest.application?.launcherActivities.find(({ enabled }) => enabled !== false)?.name;
  return {
    package: manifest.package,
    launchActivity: launcher === undefined ? null : fullName(manifest.package, launcher),
    versionName: manifest.versionName ?? null,
    versionCode: manifest.versionCode ?? null,
    minSdk: manifest.usesSdk?.minSdkVersion ?? null,
    targetSdk: manifest.usesSdk?.targetSdkVersion ?? null,
  };
}

function fullName(packageName: string, activity: string): string {
  if (activity.startsWith('.')) return packageName + activity;
  return activity.includes('.') ? activity : `${packageName}.${activity}`;
}
