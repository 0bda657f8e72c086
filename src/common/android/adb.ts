import { execFileSync } from 'node:child_process';
import { SetupError } from '../errors/problem.js';
import { findAdb } from './sdk.js';

export interface Phone {
  udid: string;
  /** `device` when it is ready; else such as `unauthorized`, `offline` or `no permissions`. */
  state: string;
  model: string;
  /** The other names that adb lists it under. */
  aliases?: string[];
}

export interface PhoneDetails {
  androidVersion?: string;
  sdk?: number;
  screen?: { width: number; height: number };
}

const ADB_TIMEOUT = 30_000;

export async function listPhones(): Promise<Phone[]> {
  const { execa } = await import('execa');
  const result = await execa(findAdb(), ['devices', '-l'], { reject: false, timeout: ADB_TIMEOUT });
  if (result.failed) {
    throw new SetupError({
      cause: `adb cannot list the devices: ${result.stderr || result.shortMessage}`,
      fix: 'Restart it: adb kill-server',
    });
  }
  return parsePhones(result.stdout);
}

export function parsePhones(listing: string): Phone[] {
  return listing.split(/\r?\n/).flatMap((line) => {
    const [, udid, state] =
      /^(\S.*?)\s+(device|offline|unauthorized|authorizing|connecting|no permissions|recovery|rescue|bootloader|sideload)(?:\s|$)/.exec(
        line,
      ) ?? [];
    return udid && state
      ? [{ udid, state, model: /\bmodel:(\S+)/.exec(line)?.[1]?.replaceAll('_', ' ') ?? 'Android' }]
      : [];
  });
}

/** What to do about a phone that is attached but not ready. */
export function fixFor({ udid, state }: Phone): string {
  if (state === 'unauthorized') return `${udid} is unauthorized: unlock it and allow USB debugging.`;
  if (state === 'no permissions')
    return `${udid} may not be used by you: add its udev rule, and join the plugdev group.`;
  return `${udid} is ${state}: plug it in again, or run: adb reconnect offline`;
}

/** The device's shell joins the words, so none of them may be a user's free text. */
export async function adbShell(udid: string, words: string[], timeout = ADB_TIMEOUT): Promise<string> {
  const { execa } = await import('execa');
  return (
    (await execa(findAdb(), ['-s', udid, 'shell', ...words], { reject: false, all: true, timeout })).all ?? ''
  );
}

export function adbShellSync(udid: string, words: string[]): string {
  return execFileSync(findAdb(), ['-s', udid, 'shell', ...words], { encoding: 'utf8', timeout: ADB_TIMEOUT });
}

export async function detailsOf(udid: string): Promise<PhoneDetails> {
  const commands = [
    ['getprop', 'ro.build.version.release'],
    ['getprop', 'ro.build.version.sdk'],
    ['wm', 'size'],
  ];
  const [release = '', sdk = '', size = ''] = await Promise.all(
    commands.map((words) => adbShell(udid, words)),
  );
  return {
    androidVersion: /^[\w.]+$/.exec(release.trim())?.[0],
    sdk: parseInt(sdk) || undefined,
    screen: parseScreenSize(size),
  };
}

/** The last size that `wm size` prints is the one in use. */
export function parseScreenSize(output: string): PhoneDetails['screen'] {
  const [, width, height] = /(\d+)x(\d+)\s*$/.exec(output) ?? [];
  return width && height ? { width: Number(width), height: Number(height) } : undefined;
}
