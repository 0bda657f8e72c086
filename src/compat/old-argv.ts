import { join, resolve } from 'node:path';
import type { Session } from '../worker/session.js';

/** The arguments that kraken-node started Cucumber with. Projects name their pictures from them. */
export function oldArgv({
  assignment: { settings, attempt, device, app, user, document },
}: Session): string[] {
  const report = join(settings.root, 'reports', attempt, device.id, 'report.json');
  const world = JSON.stringify({ id: user.id, testScenarioId: attempt, device, mobile_info: app });
  const feature = resolve(settings.root, document.uri ?? '');
  return [
    ...process.argv.slice(0, 2),
    '-f',
    'pretty',
    '-f',
    `json:${report}`,
    feature,
    '--tags',
    `@user${user.id}`,
    '--world-parameters',
    world,
  ];
}
