import { copyFileSync, existsSync, linkSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { OUTLINE_FILE, PAGE_FILE } from '../protocol/log-events.js';
import { cucumberJson } from './cucumber-json.js';
import type { Listener } from './event-log.js';
import type { Attempt, UserResult } from './result-types.js';

/** A device's id can be an address with a port, and Windows allows no colon in a name. */
const FORBIDDEN = process.platform === 'win32' ? /[/\\:*?"<>|]|^\.+$/g : /\/|^\.+$/g;

/** Keeps reports/<testScenarioId>/, which lies beside the run's folder and which step code may write to. */
export function testFilesWriter(runFolder: string): Listener {
  const folderOf = (attempt: string, ...names: string[]): string => {
    const folder = join(dirname(runFolder), attempt, ...names.map((name) => name.replace(FORBIDDEN, '_')));
    mkdirSync(folder, { recursive: true });
    return folder;
  };

  return (event, results) => {
    const attempt = 'attempt' in event ? results.attempt(event.attempt) : undefined;
    // A test that failed the precheck has no devices, and nothing to put here.
    if (!attempt?.users[0]?.device) return;
    if (event.type === 'test-started') {
      folderOf(attempt.id, 'screenshots');
      for (const { device } of attempt.users) folderOf(attempt.id, device?.id ?? '');
      writeFileSync(
        join(folderOf(attempt.id), 'devices.json'),
        JSON.stringify(devicesJson(attempt), null, 2),
      );
    } else if (event.type === 'picture') {
      share(join(runFolder, event.path), join(folderOf(attempt.id, 'screenshots'), basename(event.path)));
    } else if (
      event.type === 'file' &&
      event.path &&
      (event.name === OUTLINE_FILE || event.name === PAGE_FILE)
    ) {
      share(join(runFolder, event.path), join(folderOf(attempt.id), basename(event.path)));
    } else if (event.type === 'user-finished') {
      const user = results.userOf(event) as UserResult;
      const report = JSON.stringify(cucumberJson(attempt.test, user, runFolder), null, 2);
      writeFileSync(join(folderOf(attempt.id, user.device?.id ?? ''), 'report.json'), report);
    }
  };
}

function devicesJson({ users }: Attempt): object[] {
  return users.map(({ plan, device }) => ({
    user: plan.id,
    id: device?.id,
    model: device?.model,
    screen_height: device?.screen?.height ?? 0,
    screen_width: device?.screen?.width ?? 0,
    sdk: device?.sdk ?? 1,
    type: device?._type,
  }));
}

/** A hard link takes no space, and either folder can still be moved or removed alone. */
function share(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    if (existsSync(from)) copyFileSync(from, to);
  }
}
