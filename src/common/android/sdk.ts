import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import which from 'which';
import { SetupError } from '../errors/problem.js';

const ON_LINUX = process.platform === 'linux';
const INSTALL_SDK = ON_LINUX
  ? 'Install the Android tools: sudo apt-get install adb aapt apksigner zipalign\nIf you have an SDK, set ANDROID_HOME to its folder.'
  : 'Install the SDK with Android Studio, and set ANDROID_HOME to its folder.';

function program(path: string): string | undefined {
  return which.sync(path, { nothrow: true }) ?? undefined;
}

/** ANDROID_HOME, or else the SDK that the adb on PATH belongs to, or else Android Studio's. */
function sdkFolder(): string | undefined {
  const { ANDROID_HOME, ANDROID_SDK_ROOT, LOCALAPPDATA = '' } = process.env;
  const given = ANDROID_HOME || ANDROID_SDK_ROOT;
  if (given) return given;
  const adb = program('adb');
  const tools = adb && dirname(realpathSync(adb));
  const folders = [
    ...(tools && basename(tools) === 'platform-tools' ? [dirname(tools)] : []),
    join(homedir(), 'Android/Sdk'),
    join(homedir(), 'Library/Android/sdk'),
    join(LOCALAPPDATA, 'Android/Sdk'),
  ].filter((folder) => existsSync(folder));
  // Homebrew's adb comes alone, and must not hide a whole SDK.
  return folders.find((folder) => existsSync(join(folder, 'build-tools'))) ?? folders[0];
}

export function findSdk(): string {
  const folder = sdkFolder();
  if (!folder) throw new SetupError({ cause: 'The Android SDK was not found.', fix: INSTALL_SDK });
  if (!program(join(folder, 'platform-tools/adb'))) {
    throw new SetupError({
      cause: `The Android SDK at ${folder} has no platform-tools/adb.`,
      fix: INSTALL_SDK,
    });
  }
  return folder;
}

/** The SDK's own comes first, as it does for Appium: two versions of adb would restart each other's server. */
export function findAdb(): string {
  const folder = sdkFolder();
  const adb = (folder && program(join(folder, 'platform-tools/adb'))) || program('adb');
  if (!adb) throw new SetupError({ cause: 'adb was not found.', fix: INSTALL_SDK });
  return adb;
}

export function findBuildTool(name: 'aapt2' | 'apksigner' | 'zipalign'): string {
  const sdk = findSdk();
  const pattern =
    name === 'apksigner' ? 'build-tools/*/{,lib/}apksigner.jar' : `build-tools/*/${name}{,.exe}`;
  const found = globSync(pattern, { cwd: sdk, absolute: true }).sort().at(-1);
  if (found) return found;
  throw new SetupError({
    cause: `${name} is not in the Android SDK at ${sdk}.`,
    fix: sdk.startsWith('/usr/lib/')
      ? 'Install it: sudo apt-get install aapt apksigner zipalign'
      : 'Install the build tools: sdkmanager "build-tools;35.0.0"',
  });
}

export function findJava(): string {
  const { JAVA_HOME } = process.env;
  const java = program(JAVA_HOME ? join(JAVA_HOME, 'bin/java') : 'java');
  if (java) return java;
  throw new SetupError({
    cause: JAVA_HOME ? `JAVA_HOME is ${JAVA_HOME}, which has no bin/java.` : 'Java was not found.',
    fix:
      ON_LINUX && !JAVA_HOME
        ? 'Install it: sudo apt-get install default-jre-headless'
        : 'Set JAVA_HOME to a JDK, version 17 or later.',
  });
}
