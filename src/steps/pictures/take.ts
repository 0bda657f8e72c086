// Takes the pictures that steps compare.
import { setTimeout as delay } from 'node:timers/promises';
import { StepError } from '../../common/errors/step-errors.js';
import { isIdentical, MASK_COLOR, maskedIn, pixelsOf, type Bitmap } from '../../common/pictures/bitmap.js';
import { differenceOf } from '../../common/pictures/difference.js';
import { asText } from '../../common/text/json.js';
import { findOne, findSome } from '../../screen/act.js';
import { requireLoadedScreen } from '../../screen/check.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { NotYet, retry } from '../../screen/retry.js';
import type { Match } from '../../screen/screen.js';
import { targetOf } from '../clauses.js';
import { requireUncovered } from '../screen/expect.js';
import type { Actor } from '../step.js';
import { mapInOrder, type Rows } from '../tables.js';
import { PicturesDiffer, showDifference } from './compare.js';

/** In milliseconds: between the two pictures that show a screen to be still, and for one that is to be kept. */
const SHORT_REST = 50;
const LONG_REST = 600;

/** What a picture is of: an element or else the window, and the names of what to mask. */
export interface Scene {
  target?: Target;
  masks: string[];
}

export const nameOfScene = ({ target }: Scene): string => (target ? describeTarget(target) : 'The page');

export function masksOf(actor: Actor, rows: Rows): Promise<string[]> {
  return mapInOrder(rows.flat().filter(Boolean), async (cell) => asText(await actor.resolve(cell)));
}

export async function takePicture(actor: Actor, scene: Scene, explains: boolean): Promise<Bitmap> {
  const [{ screen }, { target }] = [actor, scene];
  requireLoadedScreen(await screen.doubt());
  const query = { purpose: 'see', explains, skipsHistory: true } as const;
  const match = target && (await findOne(screen, { ...target, ...query }, { mayBeBlocked: true }));
  if (target && match) requireUncovered(target, match);
  const masks: Match[] = [];
  for (const name of scene.masks)
    masks.push(
      ...(await findSome(screen, { ...targetOf(actor, name), ...query })).filter(({ hidden }) => !hidden),
    );
  const bitmap = await screen.picture(target && match && { match, target }, masks);
  if (masks.length > 0 && pixelsOf(bitmap).every((pixel) => pixel === MASK_COLOR))
    throw new StepError(
      `${nameOfScene(scene)} lies wholly under its masks, so this step would check nothing.`,
    );
  return bitmap;
}

/** Exactly, but for what is masked. */
async function isUnchanged(first: Bitmap, next: Bitmap): Promise<boolean> {
  return (
    isIdentical(first, next) ||
    (await differenceOf(first, next, { colorTolerance: 0, masks: 'anywhere' })).changed === 0
  );
}

/** Throws NotYet unless the scene stays exactly as it is for this long. */
export async function takeStillPicture(
  actor: Actor,
  scene: Scene,
  explains: boolean,
  rest = SHORT_REST,
): Promise<Bitmap> {
  const first = await takePicture(actor, scene, explains);
  let best = first;
  for (let [start, isLast] = [Date.now(), false]; !isLast;) {
    await delay(SHORT_REST);
    isLast = Date.now() - start >= rest - SHORT_REST / 2;
    const next = await takePicture(actor, scene, explains);
    if (!(await isUnchanged(first, next)))
      throw new PicturesDiffer(
        `${nameOfScene(scene)} keeps changing`,
        'Name what moves in a table under the step, to mask it.',
        {
          labels: ['One moment', 'The next'],
          first,
          second: next,
        },
      );
    // A clock that was wider only just as its picture was taken shows beside its mask.
    if (scene.masks.length > 0 && maskedIn(next) > maskedIn(best)) best = next;
  }
  return best;
}

/** For a picture that later ones are judged by. Nothing says what it should show, so the page must have come to rest. */
export function takeSettledPicture(actor: Actor, scene: Scene): Promise<Bitmap> {
  const { activity } = actor.browser ?? {};
  return retry(actor.timing.within ?? actor.settings.waitTimeout, async (isLast) => {
    actor.restartClock();
    try {
      const bitmap = await takeStillPicture(actor, scene, isLast, LONG_REST);
      // An app that polls always has a request under way.
      if (!isLast && activity?.idleFor() === 0) throw new NotYet('A request is under way');
      return bitmap;
    } catch (error) {
      if (isLast) await showDifference(actor, error);
      throw error;
    }
  });
}
