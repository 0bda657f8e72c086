import { StepError } from '../../common/errors/step-errors.js';
import { maskedIn, type Bitmap } from '../../common/pictures/bitmap.js';
import { asText, type Json } from '../../common/text/json.js';
import { quote } from '../../common/text/phrases.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { expectThat } from '../screen/expect.js';
import type { Actor, StepTopic } from '../step.js';
import type { Rows } from '../tables.js';
import { Baseline, TO_UPDATE } from './baselines.js';
import { describeChange, PicturesDiffer, showDifference, type Pair } from './compare.js';
import {
  masksOf,
  nameOfScene,
  takePicture,
  takeSettledPicture,
  takeStillPicture,
  type Scene,
} from './take.js';

const MASK_ADVICE =
  'What is masked has another size too. If that moves a shadow or what stands beside it, mask a box around all that.';

/** Judges each still picture, until one will do. With `isShown`, the report gets the last that would not. */
async function expectPicture(
  actor: Actor,
  scene: Scene,
  judge: (bitmap: Bitmap) => Promise<void>,
  isShown = true,
): Promise<void> {
  let last: unknown;
  let ofStillPicture: unknown;
  try {
    await expectThat(actor, async (explains) => {
      actor.restartClock();
      // While it has to hold, each picture counts, and a change is the failure that is looked for.
      const take = actor.timing.lasting === undefined ? takeStillPicture : takePicture;
      try {
        // A flicker at the last look must not hide what a still picture has shown.
        const bitmap = await take(actor, scene, explains).catch((error: unknown) => {
          throw error instanceof PicturesDiffer ? (ofStillPicture ?? error) : error;
        });
        await judge(bitmap).catch((error: unknown) => {
          throw (ofStillPicture = error);
        });
      } catch (error) {
        throw (last = error);
      }
    });
  } catch (error) {
    if (isShown) await showDifference(actor, last);
    throw error;
  }
}

async function expectBaseline(
  actor: Actor,
  scene: Scene,
  name: string,
  baseline: Baseline,
  isShown?: boolean,
): Promise<void> {
  if (!baseline.exists)
    throw new StepError(
      `There is no baseline for ${quote(name)}.\nTo make ${baseline.file}, ${TO_UPDATE}. Then look at it, and commit it.`,
    );
  const expected = await baseline.read();
  const advice = baseline.isSettled
    ? 'This run has used that name for another picture.'
    : `If the change is meant, ${TO_UPDATE}.`;
  const judge = async (actual: Bitmap): Promise<void> => {
    const change = await describeChange(actor, expected, actual, 'in place');
    const pair: Pair = { labels: ['Expected', 'Actual'], first: expected, second: actual, masks: 'in place' };
    const isMaskResized = (): boolean => scene.masks.length > 0 && maskedIn(expected) !== maskedIn(actual);
    if (change)
      throw new PicturesDiffer(
        `${nameOfScene(scene)} does not look like ${quote(name)}: ${change}`,
        `The baseline is ${baseline.file}. ${advice}${isMaskResized() ? `\n${MASK_ADVICE}` : ''}`,
        pair,
      );
  };
  await expectPicture(actor, scene, judge, isShown);
}

async function expectLook(actor: Actor, target: Target | undefined, name: Json, rows: Rows): Promise<void> {
  const [scene, baseline] = [
    { target, masks: await masksOf(actor, rows) },
    new Baseline(actor, asText(name)),
  ];
  if (!actor.settings.updatesPictures || baseline.isSettled)
    return expectBaseline(actor, scene, asText(name), baseline);
  try {
    await expectBaseline(actor, scene, asText(name), baseline, false);
  } catch (error) {
    if (!(error instanceof StepError)) throw error;
    const verb = baseline.exists ? 'Replaced' : 'Wrote';
    await baseline.write(await takeSettledPicture(actor, scene));
    actor.warn(`${verb} ${baseline.file}`);
  }
  baseline.settle();
  if (actor.timing.lasting !== undefined) await expectBaseline(actor, scene, asText(name), baseline);
}

async function expectChange(actor: Actor, target: Target): Promise<void> {
  const name = describeTarget(target);
  const remembered = actor.memory.looks?.get(name);
  if (!remembered)
    throw new StepError(
      `This user has not remembered ${name}.\nFirst take the step: I remember how the ${name} element looks`,
    );
  await expectPicture(actor, { target, masks: remembered.masks }, async (now) => {
    if (!(await describeChange(actor, remembered.bitmap, now)))
      throw new PicturesDiffer(`${name} looks as it did`, undefined, {
        labels: ['Remembered', 'Actual'],
        first: remembered.bitmap,
        second: now,
      });
  });
}

export const WITH_MASKS = { argument: 'table', isTableOptional: true } as const;

export const pictureSteps: StepTopic = {
  title: 'Pictures',
  platforms: ['web', 'mobile'],
  steps: [
    {
      pattern: 'the page should look like {kraken-string}',
      about:
        'Compares what the window shows with a [baseline](pictures.md#baselines). A table can name elements to mask.',
      example: 'the page should look like "inbox"\n| #clock |',
      ...WITH_MASKS,
      isCheck: true,
      run: (actor, name: Json, rows: Rows) => expectLook(actor, undefined, name, rows),
    },
    {
      pattern: 'the {element} element should look like {kraken-string}',
      about: 'Compares an element with a baseline. A table can name elements to mask.',
      example: 'the "#cart" element should look like "full cart"\n| .time |',
      ...WITH_MASKS,
      isCheck: true,
      run: expectLook,
    },
    {
      pattern: 'I remember how the {element} element looks',
      about: 'Keeps a picture of the element, once it has come to rest. A table can name elements to mask.',
      example: 'I remember how the "#board" element looks\n| .cursor |',
      ...WITH_MASKS,
      async run(actor, target: Target, rows: Rows) {
        const masks = await masksOf(actor, rows);
        const bitmap = await takeSettledPicture(actor, { target, masks });
        (actor.memory.looks ??= new Map()).set(describeTarget(target), { bitmap, masks });
      },
    },
    {
      pattern: 'the {element} element should have changed',
      about: 'Waits until the element is still, and looks otherwise than when this user last remembered it.',
      example: 'the "#board" element should have changed',
      isCheck: true,
      run: expectChange,
    },
  ],
};
