import { isAbsolute, resolve } from 'node:path';
import { SetupError } from '../common/errors/problem.js';
import { projectPath } from '../common/errors/thrown.js';
import { readApk } from '../devices/android/apk.js';
import { MOBILE_FILE, writeMobileEntry } from '../project/mobile-file.js';
import { printable } from '../report/console/terminal.js';
import type { Io } from './io.js';

interface ApkInfoOptions {
  json?: boolean;
  write?: boolean;
  user?: string;
}

export default async function apkInfo(
  { root, stdout, stderr }: Io,
  file: string,
  { json, write, user }: ApkInfoOptions,
): Promise<number> {
  if (user !== undefined && !(write && /^[1-9]\d*$/.test(user))) {
    throw new SetupError({
      cause: '--user takes a user number, and goes with --write.',
      fix: 'Write it like this: --write --user 2',
    });
  }
  const info = await readApk(root, file);
  const lines = [
    `Launch activity: ${info.launchActivity ?? 'none'}`,
    `Package: ${info.package}`,
    `Version: ${info.versionName ?? 'unknown'} (${info.versionCode ?? 'no code'})`,
    `SDK: minimum ${info.minSdk ?? 'unknown'}, target ${info.targetSdk ?? 'unknown'}`,
  ];
  stdout.write(`${json ? JSON.stringify(info, null, 2) : printable(lines.join('\n'))}\n`);
  if (write) {
    const relative = projectPath(root, resolve(root, file));
    const entry = {
      apk_path: isAbsolute(file) && relative.startsWith('..') ? file : relative,
      apk_package: info.package,
      apk_launch_activity: info.launchActivity ?? undefined,
    };
    writeMobileEntry(root, entry, user === undefined ? undefined : Number(user));
    (json ? stderr : stdout).write(`Wrote ${MOBILE_FILE}.\n`);
  }
  return 0;
}
