import { StepError } from '../../common/errors/step-errors.js';
import { formatDuration } from '../../common/text/phrases.js';
import { findOne, onlyOne } from '../act.js';
import { ELEMENT_KEY } from '../element-key.js';
import { findFields, isHiddenFileField, requireEnabled } from '../fill.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet, retry, withoutRetry } from '../retry.js';
import type { Match } from '../screen.js';
import type { BrowserScreen } from './browser-screen.js';
import { unlessOutOfReach } from './driver-errors.js';

/** Well below a driver's limit for a script. */
const LONGEST_PATIENCE = 10_000;

async function sendFiles({ engine, driver }: BrowserScreen, handle: string, paths: string[]): Promise<void> {
  const id = (await engine.referenceTo(handle))[ELEMENT_KEY];
  // A browser on a grid cannot see this machine's files, so they are sent there first.
  const there = driver.isSeleniumStandalone
    ? await Promise.all(paths.map((path) => driver.uploadFile(path)))
    : paths;
  await withoutRetry(() => driver.elementSendKeys(id, there.join('\n')));
}

/** Gives files, one name to a line, to a file field or to whatever opens the file chooser. */
export async function upload(
  screen: BrowserScreen,
  match: Match,
  target: Target,
  names: string,
): Promise<void> {
  const { frames, engine, pointer, host } = screen;
  const name = describeTarget(target);
  const paths = names.split(/\s*\n\s*/).map(host.projectFile);
  const tooMany = `${name} takes only one file.`;
  if (match.kind === 'file') {
    if (paths.length > 1 && !('multiple' in match.attributes)) throw new StepError(tooMany);
    return frames.inside(match.frames, () => sendFiles(screen, match.handle, paths));
  }
  if (match.kind && !match.readOnly) throw new NotYet(`${name} is a field that takes no file`);

  await frames.call(match.frames, 'catchFileChooser');
  try {
    await pointer.perform(match, target, 'click');
    await withoutRetry(() =>
      frames.inside(match.frames, async () => {
        const patience = Math.min(host.waitTimeout, LONGEST_PATIENCE);
        const carrier = await engine.call('fileCarrier', patience);
        if (!carrier)
          throw new StepError(
            `${name} takes no file: a click on it opened no file chooser (waited ${formatDuration(patience)}).`,
          );
        if (paths.length > 1 && !carrier.takesSeveral) throw new StepError(tooMany);
        await sendFiles(screen, carrier.handle, paths);
        if (!(await unlessOutOfReach(engine.call('answerFileChooser', carrier.handle), true)))
          throw new StepError(`${name} did not get the file.`);
      }),
    );
  } catch (error) {
    await unlessOutOfReach(frames.call(match.frames, 'releaseFileChooser'), undefined);
    throw error;
  }
}

/** The name means a file field if there is one, and otherwise what a person would click. */
export function uploadTo(screen: BrowserScreen, target: Target, names: string): Promise<void> {
  return retry(screen.host.waitTimeout, async (explains) => {
    const { matches } = await screen.find({ ...target, purpose: 'field', reads: true });
    const isField = matches.some(
      (each) => (each.kind === 'file' && each.usable) || isHiddenFileField(each, target),
    );
    const match = isField
      ? onlyOne(screen, target, await findFields(screen, target, explains, true))
      : await findOne(screen, { ...target, purpose: 'point', explains }, { reveals: true });
    requireEnabled(target, match);
    await upload(screen, match, target, names);
  });
}
