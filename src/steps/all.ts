import type { Platform } from '../plan/plan.js';
import { signalSteps } from './signals.js';
import { sleepSteps } from './sleep.js';
import type { BuiltInStep, StepTopic } from './step.js';
import { webSteps } from './web/basics.js';

export const TOPICS: StepTopic[] = [signalSteps, sleepSteps, webSteps];

export function stepsFor(platform: Platform, topics: readonly StepTopic[]): BuiltInStep[] {
  return topics.filter(({ platforms }) => platforms.includes(platform)).flatMap(({ steps }) => steps);
}
