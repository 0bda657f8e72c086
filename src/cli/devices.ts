import { detailsOf, fixFor } from '../common/android/adb.js';
import { listDistinctPhones } from '../common/android/distinct-phones.js';
import { formatProblem, ProblemList } from '../common/errors/problem.js';
import { indent } from '../common/text/phrases.js';
import { findBrowser, versionOf } from '../devices/web/locate.js';
import { BROWSER_NAMES } from '../protocol/config.js';
import { colorsFor, printable } from '../report/console/terminal.js';
import type { Io } from './io.js';

export default async function devices({ env, stdout }: Io, { json }: { json?: boolean }): Promise<number> {
  const problems = new ProblemList();
  const attached = (await problems.collect(listDistinctPhones)) ?? [];
  const phones = await Promise.all(
    attached.map(async (phone) => ({
      ...phone,
      ...(phone.state === 'device' && (await detailsOf(phone.udid))),
    })),
  );
  const browsers = await findBrowsers();
  if (json) {
    stdout.write(`${JSON.stringify({ phones, browsers }, null, 2)}\n`);
    return 0;
  }

  const colors = colorsFor(stdout, env);
  const section = (title: string, lines: string[], ifNone: string): string =>
    `${colors.bold(title)}\n${indent(printable(lines.join('\n') || ifNone), 2)}\n`;
  const phoneLines = phones.map((phone) =>
    phone.state === 'device'
      ? `${phone.udid}  ${phone.model}, Android ${phone.androidVersion ?? '?'}${phone.aliases ? ` (also as ${phone.aliases.join(', ')})` : ''}`
      : fixFor(phone),
  );
  const noPhones =
    problems.all.map(formatProblem).join('\n') ||
    'None. Start an emulator, or plug in a phone with USB debugging on.';
  stdout.write(section('Android devices', phoneLines, noPhones));
  stdout.write(
    section(
      'Browsers',
      browsers.map(({ name, version, path }) => [name.padEnd(8), version, path].filter(Boolean).join('  ')),
      'None.',
    ),
  );
  return 0;
}

/** Each program once, under the most exact name that selects it. */
async function findBrowsers(): Promise<{ name: string; version: string | undefined; path: string }[]> {
  const names = new Map<string, string>();
  for (const browser of BROWSER_NAMES) {
    for (const headed of [true, false]) {
      const path = await new ProblemList().collect(() =>
        findBrowser({ browser, headed, capabilities: {}, viewport: { width: 0, height: 0 } }),
      );
      if (path) names.set(path, browser);
    }
  }
  return Promise.all(
    [...names].map(async ([path, name]) => ({ name, version: await versionOf(path), path })),
  );
}
