import { findOne, findSome, onlyOne } from '../../screen/act.js';
import { check, type CheckAttempt } from '../../screen/check.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { NotYet } from '../../screen/retry.js';
import type { Match } from '../../screen/screen.js';
import type { Sense } from '../../screen/web/page/media-watch.js';
import { requireUncovered } from '../screen/expect.js';
import type { Actor, StepTopic } from '../step.js';
import { webScreenOf } from './web-screen-of.js';

/** A browser is made ready for these steps before it loads a page. */
export const HEARING = /^I should (not )?hear /;

/** An audio element is seldom shown, so only a video that is to be playing has to be. */
async function playerOf(
  { screen }: Actor,
  target: Target,
  mustShow: boolean,
  explains: boolean,
): Promise<Match> {
  const query = { ...target, purpose: 'see', explains, skipsHistory: true } as const;
  if (!mustShow) return onlyOne(screen, target, await findSome(screen, query));
  const match = await findOne(screen, query, { mayBeBlocked: true });
  requireUncovered(target, match);
  return match;
}

function expectPlayback(sense: Sense, wanted: 'playing' | 'stopped', otherwise: string) {
  return (actor: Actor, target: Target): Promise<void> => {
    const screen = webScreenOf(actor);
    const attempt: CheckAttempt = async (explains) => {
      const { frames, handle } = await playerOf(
        actor,
        target,
        sense === 'watchVideo' && wanted === 'playing',
        explains,
      );
      const watch = (wanted === 'stopped' && screen.engine.watchRequest(sense)) || null;
      const { state, reason = otherwise } = await screen.frames.call(
        frames,
        'playbackOf',
        sense,
        handle,
        watch,
      );
      if (state !== wanted) throw new NotYet(`${describeTarget(target)} ${reason}`);
    };
    return check(screen, actor.timing, attempt);
  };
}

export const mediaSteps: StepTopic = {
  title: 'Video and sound',
  platforms: ['web'],
  steps: [
    {
      pattern: 'the {element} video should be playing',
      about: 'Waits until the video is shown, frames arrive, and its picture changes.',
      example: 'the "#remote" video should be playing',
      isCheck: true,
      run: expectPlayback('watchVideo', 'playing', 'is not playing'),
    },
    {
      pattern: 'the {element} video should not be playing',
      about: 'Waits until the video is there, and its picture has not changed for 1.5 seconds.',
      example: 'the "#remote" video should not be playing',
      isCheck: true,
      run: expectPlayback('watchVideo', 'stopped', 'is still playing'),
    },
    {
      pattern: 'I should hear {element}',
      about:
        'Waits until an audio or video element, or one inside this element, plays a sound and is not muted.',
      example: 'I should hear "#remote"',
      isCheck: true,
      run: expectPlayback('listenTo', 'playing', 'is silent'),
    },
    {
      pattern: 'I should not hear {element}',
      about: 'Waits until the element is there, and has made no sound for 1.5 seconds.',
      example: 'I should not hear "#remote"',
      isCheck: true,
      run: expectPlayback('listenTo', 'stopped', 'can still be heard'),
    },
  ],
};
