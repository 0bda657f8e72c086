import { BrowserSocket } from '../../common/browser-socket.js';
import { SetupError } from '../../common/errors/problem.js';
import type { Teardown } from '../../common/processes/teardown.js';
import type { BrowserSpec } from '../../project/settings.js';
import type { DeviceSession } from '../../protocol/device.js';
import { createSession, sessionCall } from '../webdriver-http.js';
import { BROWSER_KINDS } from './browser-kinds.js';
import { needsOwnProfile, vendorOptions } from './capabilities.js';
import { ChromiumContexts } from './chromium-contexts.js';
import { START_TIMEOUT } from './driver-process.js';
import { FirefoxContexts } from './firefox-contexts.js';
import { fitViewport, NARROWEST_WINDOW } from './viewport.js';

export interface Renewal {
  /** Clears all that the last user left. Absent if that takes a new driver and browser. */
  renew?: () => Promise<void>;
  /** Resolves if the browser ends, where that can be known. */
  closed?: Promise<void>;
}

/** Makes a new session ready for its first user, and says how it is made ready for the next. */
export async function prepareSession(
  session: DeviceSession,
  spec: BrowserSpec,
  teardown: Teardown,
): Promise<Renewal> {
  // ChromeDriver sizes the page itself when it emulates a phone.
  const emulatesPhone = 'mobileEmulation' in vendorOptions(spec);
  const socketUrl = session.devtoolsUrl ?? session.bidiUrl;
  if (socketUrl && !spec.isolate && !needsOwnProfile(spec) && !emulatesPhone) {
    const socket = await BrowserSocket.connect(socketUrl);
    teardown.add(() => socket.close());
    // Its users have sessions of their own, and this one only keeps it open.
    if (spec.isShared) return { closed: socket.closed };
    const contexts = session.devtoolsUrl
      ? new ChromiumContexts(session, socket, spec)
      : new FirefoxContexts(session, socket, spec);
    await contexts.renew();
    return { renew: () => contexts.renew(), closed: socket.closed };
  }

  // A real profile is written out only when the browser is asked to quit.
  const quit = (): Promise<unknown> => sessionCall(session, 'DELETE', '', undefined, 5000);
  teardown.add(async () => void (await quit().catch(() => undefined)));
  if (!emulatesPhone) await fitViewport(session, spec.viewport);
  if (session.bidiUrl && spec.viewport.width < NARROWEST_WINDOW) {
    const socket = await BrowserSocket.connect(session.bidiUrl);
    await socket
      .send('browsingContext.setViewport', { userContexts: ['default'], viewport: { ...spec.viewport } })
      .finally(() => socket.close());
  }
  if (BROWSER_KINDS[spec.browser].engine === 'webkit') await requireWidth(session, spec);
  if (spec.browser !== 'webkit' || spec.isolate) return {};
  // WebKit has no contexts, but its driver and display can serve a new browser.
  return {
    async renew() {
      await quit();
      Object.assign(session, await createSession(session.url, session.requestedCapabilities, START_TIMEOUT));
      await fitViewport(session, spec.viewport);
    },
  };
}

/** WebKit's page is always as wide as its window. */
async function requireWidth(session: DeviceSession, { browser, viewport }: BrowserSpec): Promise<void> {
  if (viewport.width >= NARROWEST_WINDOW) return;
  const { width } = (await sessionCall(session, 'GET', '/window/rect')) as { width: number };
  if (width > viewport.width)
    throw new SetupError({
      cause: `The viewport is ${viewport.width} wide, and ${BROWSER_KINDS[browser].title} makes no window narrower than ${width}.`,
      fix: 'Widen the viewport, or give this user another browser.',
    });
}
