import { After, AfterStep, Before, Status } from '@cucumber/cucumber';
import { savePhoneEvidence } from './evidence.js';
import type { WorkerExtension } from './extension.js';
import { savePicture } from './pictures.js';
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

/** Defined before the project's hooks, so that they run first on the way in and last on the way out. */
export function defineOuterHooks(
  session: Session,
  extension: WorkerExtension,
  lastStepWasUnseen: () => boolean,
): void {
  const { user, device, attempt, settings } = session.assignment;

  Before({ name: 'Open the device', ...UNTIMED }, async function (this: AnyWorld) {
    session.device.isProvidedByProject = false;
    this.userId ??= user.id;
    this.device ??= device;
    this.testScenarioId ??= attempt;
    this.signals ??= session.signals;
    this.values ??= session.values;
    if (!extension.hooksOpenDevices()) await provideDevice(session, this);
  });

  let stepNumber = 0;
  AfterStep(UNTIMED, async function (this: AnyWorld, { pickleStep, result, testStepId }) {
    const step = { id: testStepId, number: ++stepNumber, text: pickleStep.text };
    const unseen = lastStepWasUnseen();
    // There is no result when a BeforeStep hook has failed.
    const passed = (result as typeof result | undefined)?.status === Status.PASSED;
    const wanted = settings.screenshots === 'step' ? !unseen : settings.screenshots === 'failure' && !passed;
    const driver = this.driver ?? session.device.driver;
    if (!driver || session.interrupted || session.device.loss) return;
    if (wanted) session.picture = savePicture(session, driver, step);
    if (!passed) await session.picture;
    if (!passed && user.platform === 'mobile') await savePhoneEvidence(session, driver);
  });

  After({ name: 'Close the device', ...UNTIMED }, async () => {
    await Promise.all([session.awaitFinish(), session.picture]);
    await session.device.close();
  });
}

/** Defined after the project's hooks, so that this runs just before the first step. */
export function defineInnerHooks(session: Session): void {
  Before({ name: 'Wait for the other users', ...UNTIMED }, async function (this: AnyWorld) {
    await provideDevice(session, this);
    await session.awaitStart();
  });
}
