import { PLATFORMS } from '../plan/plan.js';
import type { StepTopic } from './step.js';

export const sleepSteps: StepTopic = {
  title: 'Sleeping',
  platforms: PLATFORMS,
  steps: [
    { pattern: 'I wait', about: 'Sleeps for 5 seconds.', run: (actor) => actor.sleep(5000) },
    {
      pattern: 'I wait for {float} second(s)',
      about: 'Sleeps.',
      run: (actor, seconds: number) => actor.sleep(seconds * 1000),
    },
  ],
};
