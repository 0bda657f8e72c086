import type { Browser } from 'webdriverio';
import type { Screen } from '../screen/screen.js';
import { screenFor } from '../screen/screen-for.js';
import { projectFile } from '../steps/project-file.js';
import type { UserContext } from './user-context.js';

export function screenOf({ assignment, channel, clock, progress }: UserContext, driver: Browser): Screen {
  return screenFor(driver, assignment.user.platform, {
    waitTimeout: assignment.settings.waitTimeout,
    strictChecks: assignment.settings.strictChecks === true,
    restartClock: () => clock.restart(),
    stepLine: () => progress.line,
    warn: (message) => channel.emit({ type: 'warning', message }),
    projectFile: (name) => projectFile(assignment, name),
  });
}
