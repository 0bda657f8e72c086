import type { Platform } from '../protocol/plan.js';
import { sameContentSteps } from './across-users/same-content.js';
import { requestSteps } from './api/requests.js';
import { responseSteps } from './api/responses.js';
import { withClauses } from './clauses.js';
import { mailLinkSteps, mailSteps } from './mail.js';
import { mobileSteps } from './mobile/actions.js';
import { appSteps } from './mobile/app.js';
import { mobileMonkeySteps } from './mobile/monkey.js';
import { connectionSteps, trafficSteps } from './network.js';
import { pageSteps } from './pages.js';
import { pictureSteps } from './pictures/looks.js';
import { actionSteps } from './screen/actions.js';
import { fieldSteps } from './screen/fields.js';
import { stateSteps } from './screen/states.js';
import { textSteps } from './screen/texts.js';
import { signalSteps } from './signals.js';
import { sleepSteps } from './sleep.js';
import type { BuiltInStep, StepTopic } from './step.js';
import { valueSteps } from './values.js';
import { accessibilitySteps } from './web/accessibility.js';
import { webSteps } from './web/basics.js';
import { browserSteps } from './web/browser.js';
import { idAndCssSteps } from './web/by-id-or-css.js';
import { dialogSteps } from './web/dialogs.js';
import { downloadSteps } from './web/downloads.js';
import { formSteps } from './web/forms.js';
import { listSteps } from './web/lists.js';
import { loginSteps } from './web/logins.js';
import { mediaSteps } from './web/media.js';
import { webMonkeySteps } from './web/monkey.js';
import { pointerSteps } from './web/pointer.js';
import { tabSteps } from './web/tabs.js';

export const TOPICS: StepTopic[] = [
  signalSteps,
  sleepSteps,
  valueSteps,
  pageSteps,
  actionSteps,
  fieldSteps,
  textSteps,
  stateSteps,
  pictureSteps,
  sameContentSteps,
  connectionSteps,
  trafficSteps,
  webSteps,
  pointerSteps,
  formSteps,
  listSteps,
  browserSteps,
  tabSteps,
  dialogSteps,
  mediaSteps,
  loginSteps,
  downloadSteps,
  accessibilitySteps,
  idAndCssSteps,
  webMonkeySteps,
  requestSteps,
  responseSteps,
  mailSteps,
  mailLinkSteps,
  mobileSteps,
  appSteps,
  mobileMonkeySteps,
].map((topic) => ({ ...topic, steps: topic.steps.map(withClauses) }));

export function stepsFor(platform: Platform): BuiltInStep[] {
  return TOPICS.filter(({ platforms }) => platforms.includes(platform)).flatMap(({ steps }) => steps);
}
