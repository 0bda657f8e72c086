import { join } from 'node:path';
import type { Browser } from 'webdriverio';
import { LIVE_STEP_ID } from '../common/cucumber/between-steps.js';
import { BlockedError, StepError } from '../common/errors/step-errors.js';
import type { Json } from '../common/text/json.js';
import { nameUsers } from '../common/text/phrases.js';
import type { Screen } from '../screen/screen.js';
import type { Actor } from '../steps/step.js';
import { moreTimeFor } from './mailbox-host.js';
import { loadPageObject } from './page-objects.js';
import type { Session } from './session.js';
import { saveComparison } from './pictures.js';
import { screenOf } from './screen-of.js';
import { sleep } from './sleep.js';
import type { KrakenWorld } from './world.js';

/** The user as built-in steps see it. */
export function actorFor(session: Session, world: Partial<KrakenWorld>): Actor {
  const { channel, assignment, device } = session;
  return {
    // The World's, since a project's hooks may have put another driver there.
    get driver(): Browser {
      const driver = world.driver ?? device.driver;
      if (!driver) throw new StepError('This step needs a device, and the user has none open.');
      return driver;
    },
    get screen(): Screen {
      return screenOf(session, this.driver);
    },
    user: assignment.user.id,
    timing: {},
    browser: (world.driver ?? device.driver) === device.driver ? device.browser : undefined,
    world,
    network: session.network,
    isOffline: device.isOffline,
    usersWithScreens: assignment.usersWithScreens,
    signals: session.signals,
    values: session.values,
    notes: session.notes,
    matchers: session.matchers,
    memory: session.memory,
    settings: assignment.settings,
    page: session.page,
    downloads: device.downloads,
    stateFolder: join(assignment.folder.path, '../..'),
    runStateFolder: join(assignment.folder.path, '..'),
    loadPage: (name) => loadPageObject(session, name, world),
    enterPage(page) {
      session.page = page;
      world.currentPage = page.instance;
      channel.emit({ type: 'used', kind: 'page-object', text: page.name });
    },
    resolve: (text) => session.resolveInOrder(text),
    mail: () => channel.ask({ type: 'read-mail' }),
    async exchange<T extends object>(users: number[], value: T): Promise<T[]> {
      const answer = await session.clock.untimed(() =>
        channel.ask({ type: 'exchange', users, value: value as Json }),
      );
      if ('values' in answer) return answer.values as T[];
      throw new BlockedError(
        `This step cannot go on without ${nameUsers(answer.absent)}, who left it or named other users in it.`,
      );
    },
    async pause() {
      if (session.progress.step?.id === LIVE_STEP_ID) return;
      await session.clock.waiting('delay', 'the pause to end', () =>
        channel.ask({ type: 'pause', reason: 'pause' }),
      );
    },
    sleep: (milliseconds) => sleep(session, milliseconds, device.driver, device.browser?.activity),
    waiting: (what, work) => session.clock.waiting('signal', what, work),
    moreTime: () => moreTimeFor(session, undefined),
    untimed: (work) => session.clock.untimed(work),
    restartClock: () => session.clock.restart(),
    saveComparison: (comparison) => saveComparison(session, comparison),
    warn: (message) => channel.emit({ type: 'warning', message }),
    saveFile: (name, text) => channel.emit({ type: 'file', name, text }),
    reportAccessibility: (address, violations) =>
      channel.emit({ type: 'accessibility', address, violations }),
  };
}
