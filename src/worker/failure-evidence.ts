// What is kept of each user's screen after a failure, besides its picture.
import type { Browser } from 'webdriverio';
import { BlockedError } from '../common/errors/step-errors.js';
import { within } from '../common/processes/within.js';
import { OUTLINE_FILE, PAGE_FILE } from '../protocol/log-events.js';
import { isCrowd } from '../protocol/plan.js';
import { endOfLogcat } from '../screen/android/logcat.js';
import { WebScreen } from '../screen/web/web-screen.js';
import { maskSecretFields } from '../values/secret-fields.js';
import type { DeviceSlot } from './device-slot.js';
import { outlineOf } from './outline-text.js';
import { screenOf } from './screen-of.js';
import type { UserContext } from './user-context.js';

type Context = UserContext & { device: DeviceSlot };

const TIMEOUT = 10_000;
/** A very large page gets an outline of only its start. */
const TIME_FOR_OUTLINE = 1000;

/** For a user whose step has failed. A crowd's blocked users would all show the same. */
export async function saveEvidence(context: Context, driver: Browser): Promise<void> {
  const { assignment, progress } = context;
  if (isCrowd(assignment.folder.users) && progress.lastError instanceof BlockedError) return;
  const ofPhone = { 'view.xml': () => driver.getPageSource(), 'logcat.txt': () => endOfLogcat(driver) };
  await save(context, driver, assignment.user.platform === 'mobile' ? ofPhone : {});
}

export async function saveScreenForOthersFailure(context: Context): Promise<void> {
  const { assignment, progress, device } = context;
  const isSaved = progress.evidenceScenario === progress.scenariosStarted;
  if (isSaved || !device.driver || device.loss || progress.interrupted || isCrowd(assignment.folder.users))
    return;
  await progress.picture;
  await save(context, device.driver, {});
}

async function save(
  context: Context,
  driver: Browser,
  more: Record<string, () => Promise<string | undefined>>,
): Promise<void> {
  const { assignment, channel, device, progress } = context;
  progress.evidenceScenario = progress.scenariosStarted;
  if (assignment.round.delays?.isProbe || assignment.user.platform === 'api' || device.hasHung) return;
  const screen = screenOf(context, driver);
  const sources = {
    ...more,
    [OUTLINE_FILE]: async () => (await outlineOf(context, driver, TIME_FOR_OUTLINE)).text,
    [PAGE_FILE]: async () =>
      screen instanceof WebScreen ? screen.harmlessHtml(maskSecretFields) : undefined,
  };
  for (const [name, read] of Object.entries(sources)) {
    const text = await within(
      TIMEOUT,
      read().then(
        (found) => found ?? '',
        () => '',
      ),
    );
    if (text === undefined) return device.noteHang();
    if (text) channel.emit({ type: 'file', name, text });
  }
}
