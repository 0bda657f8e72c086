import type { Platform } from '../plan/plan.js';
import { mobileSteps } from './mobile/actions.js';
import { appSteps } from './mobile/app.js';
import { mobileMonkeySteps } from './mobile/monkey.js';
import { signalSteps } from './signals.js';
import { sleepSteps } from './sleep.js';
import type { BuiltInStep, StepTopic } from './step.js';
import { webSteps } from './web/basics.js';
import { idAndCssSteps } from './web/by-id-or-css.js';
import { dialogSteps } from './web/dialogs.js';
import { webMonkeySteps } from './web/monkey.js';

export const TOPICS: StepTopic[] = [
  signalSteps,
  sleepSteps,
  webSteps,
  idAndCssSteps,
  dialogSteps,
  webMonkeySteps,
  mobileSteps,
  appSteps,
  mobileMonkeySteps,
];

export function stepsFor(platform: Platform): BuiltInStep[] {
  return TOPICS.filter(({ platforms }) => platforms.includes(platform)).flatMap(({ steps }) => steps);
}
