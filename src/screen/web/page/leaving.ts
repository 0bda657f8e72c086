// WebKitGTK shows no error page when a link leads to a bad certificate. The old page just stays.

let isLeaving = false;

if (navigator.vendor.startsWith('Apple')) {
  addEventListener('beforeunload', () => (isLeaving = true), true);
  // A download or a mail link leaves the page in place too, and the user goes on with it.
  for (const type of ['pointerdown', 'keydown', 'pageshow'])
    addEventListener(type, () => (isLeaving = false), true);
}

export const wasToBeLeft = (): boolean => isLeaving;
