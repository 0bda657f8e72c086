// WebKitGTK shows no error page when a link leads to a bad certificate. The old page just stays.
import { IS_WEBKIT } from './webkit.js';

let isLeaving = false;

if (IS_WEBKIT) {
  addEventListener('beforeunload', () => (isLeaving = true), true);
  // A download or a mail link leaves the page in place too, and the user goes on with it.
  for (const type of ['pointerdown', 'keydown', 'pageshow'])
    addEventListener(type, () => (isLeaving = false), true);
}

export const wasToBeLeft = (): boolean => isLeaving;
