import { PLATFORMS } from '../protocol/plan.js';
import type { StepWithRole } from './role.js';
import type { StepTopic } from './step.js';

const PLAIN_SECONDS = 5;

const steps: StepWithRole[] = [
  {
    pattern: 'I wait',
    about: `Sleeps for ${PLAIN_SECONDS} seconds.`,
    example: 'I wait',
    role: { does: 'sleep', args: [], seconds: PLAIN_SECONDS },
    run: (actor) => actor.sleep(PLAIN_SECONDS * 1000),
  },
  {
    pattern: 'I wait for {float} second(s)',
    about: 'Sleeps for this long. A check that waits for its result is quicker and surer.',
    example: 'I wait for 2 seconds',
    role: { does: 'sleep', args: ['seconds'] },
    run: (actor, seconds: number) => actor.sleep(seconds * 1000),
  },
];

export const sleepSteps: StepTopic = { title: 'Sleeping', platforms: PLATFORMS, steps };
