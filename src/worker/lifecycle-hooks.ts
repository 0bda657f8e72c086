import { setTimeout as delay } from 'node:timers/promises';
import { After, AfterStep, Before, BeforeStep, Status } from '@cucumber/cucumber';
import { LIVE_STEP_ID } from '../common/cucumber/between-steps.js';
import { WebScreen } from '../screen/web/web-screen.js';
import { checkAccessibility } from '../steps/web/accessibility.js';
import { actorFor } from './actor.js';
import type { WorkerExtension } from './extension.js';
import { saveEvidence } from './failure-evidence.js';
import { screenOf } from './screen-of.js';
import type { Session } from './session.js';
import type { KrakenWorld } from './world.js';

/** A project may bring a World of its own, which has any or none of these members. */
type AnyWorld = Partial<KrakenWorld>;

const UNTIMED = { timeout: -1 };

async function provideDevice(session: Session, world: AnyWorld): Promise<void> {
  if (session.assignment.user.platform !== 'api' && !world.driver && !session.device.isProvidedByProject) {
    world.driver = session.device.driver ?? (await session.device.open({}));
  }
}

/** A value that a field dropped when it was left. A browser that can no longer be asked has been reported by other means. */
async function lostEditOf(session: Session, hasPassed: boolean): Promise<Error | undefined> {
  const { driver, loss, hasHung } = session.device;
  const screen = driver && !loss && !hasHung && !session.progress.interrupted && screenOf(session, driver);
  return screen instanceof WebScreen ? screen.edits.finish(hasPassed).catch(() => undefined) : undefined;
}

/** Defined before the project's hooks, so that they run first on the way in and last on the way out. */
export function defineOuterHooks(
  session: Session,
  extension: WorkerExtension,
  lastStepKeptScreen: () => boolean,
): void {
  const { user, device, attempt, round, settings, stops } = session.assignment;

  Before({ name: 'Open the device', ...UNTIMED }, async function (this: AnyWorld) {
    session.device.isProvidedByProject = false;
    session.page = undefined;
    session.memory.http?.forgetLastExchange();
    this.userId ??= user.id;
    this.device ??= device;
    this.testScenarioId ??= attempt;
    this.signals ??= session.signals;
    this.values ??= session.values;
    this.notes ??= session.notes;
    this.network ??= session.network;
    if (!extension.hooksOpenDevices()) await provideDevice(session, this);
  });

  const checked = new Set<string>();
  /** Only for the report, so a page that cannot be checked, as with a dialog open, fails nothing. */
  async function checkNewPage(world: AnyWorld): Promise<void> {
    const actor = actorFor(session, world);
    const address = (await actor.driver.getUrl().catch(() => '')).replace(/\?[^#]*/, '');
    if (!/^(https?|file):/.test(address) || checked.has(address)) return;
    await session.progress.picture;
    await checkAccessibility(actor).then(
      () => checked.add(address),
      () => undefined,
    );
  }

  let stepNumber = 0;
  BeforeStep(UNTIMED, async ({ pickleStep, testStepId }) => {
    session.progress.step = {
      id: testStepId,
      pickleStepId: pickleStep.id,
      number: ++stepNumber,
      text: pickleStep.text,
    };
    const pause = (settings.slowMo ?? 0) + (round.delays?.before[`${user.id}:${session.progress.line}`] ?? 0);
    if (pause > 0) await session.clock.waiting('delay', 'a delay', () => delay(pause));
  });

  AfterStep(UNTIMED, async function (this: AnyWorld, { result, testStepId }) {
    const { step } = session.progress;
    session.progress.step = undefined;
    const keepsScreen = lastStepKeptScreen();
    // There is no result when a BeforeStep hook has failed.
    const passed = (result as typeof result | undefined)?.status === Status.PASSED;
    const wanted =
      settings.screenshots === 'step' ? !keepsScreen : settings.screenshots === 'failure' && !passed;
    const driver = this.driver ?? session.device.driver;
    if (!step || !driver || session.progress.interrupted || session.device.loss) return;
    if (testStepId === LIVE_STEP_ID) return session.device.observer?.endStep();
    const hasFailed = !passed && result?.status !== Status.SKIPPED;
    if (hasFailed && stops?.atFailure) session.channel.report({ type: 'failing' });
    if (wanted) session.progress.picture = session.device.savePicture(driver, step);
    if (!passed) await session.progress.picture;
    await session.device.observer?.endStep();
    if (settings.a11y && passed && !keepsScreen && user.platform === 'web') await checkNewPage(this);
    if (hasFailed) await saveEvidence(session, driver);
  });

  After({ name: 'Last checks, and closing the device', ...UNTIMED }, async ({ result }) => {
    await Promise.all([session.barriers.awaitFinish(), session.progress.picture]);
    const hasPassed = result?.status === Status.PASSED;
    const lostEdit = await lostEditOf(session, hasPassed);
    const problem = session.device.untouchedCall ?? lostEdit;
    if (lostEdit && hasPassed && session.device.driver) await saveEvidence(session, session.device.driver);
    await session.device.close();
    if (problem && hasPassed) throw problem;
    if (lostEdit) session.channel.emit({ type: 'warning', message: lostEdit.message });
  });
}

/** Defined after the project's hooks, so that this runs just before the first step. */
export function defineInnerHooks(session: Session): void {
  Before({ name: 'Wait for the other users', ...UNTIMED }, async function (this: AnyWorld) {
    await provideDevice(session, this);
    return (await session.barriers.awaitStart()) ? undefined : 'skipped';
  });
}
