import type { BrowserSocket } from '../../common/browser-socket.js';
import type { BrowserSpec } from '../../project/settings.js';
import type { DeviceSession } from '../../protocol/device.js';
import { sessionCall } from '../webdriver-http.js';
import { EMPTY_CLIPBOARD, resetSession } from './reset-session.js';
import { fitViewport, NARROWEST_WINDOW } from './viewport.js';

/** Gives each use of a Firefox a user context of its own, which has its own cookies, storage, workers and permissions. */
export class FirefoxContexts {
  constructor(
    private readonly session: DeviceSession,
    private readonly bidi: BrowserSocket,
    private readonly spec: BrowserSpec,
  ) {}

  /** Leaves the session with one blank tab in a new user context, and nothing else. */
  async renew(): Promise<void> {
    const { session, bidi } = this;
    const { viewport, headed } = this.spec;
    const previous = session.browserContextId;
    const { contexts } = await bidi.send<{ contexts: { context: string; userContext: string }[] }>(
      'browsingContext.getTree',
      { maxDepth: 0 },
    );
    const { userContext } = await bidi.send<{ userContext: string }>('browser.createUserContext');
    session.browserContextId = userContext;
    const { context } = await bidi.send<{ context: string }>('browsingContext.create', {
      type: 'tab',
      userContext,
    });
    await sessionCall(session, 'POST', '/window', { handle: context });
    if (previous) await bidi.send('browser.removeUserContext', { userContext: previous });
    for (const other of contexts.filter((each) => each.userContext !== previous))
      await bidi.send('browsingContext.close', { context: other.context });
    if (previous) await resetSession(session);
    if (previous && !headed)
      await bidi.send('script.evaluate', {
        expression: EMPTY_CLIPBOARD,
        target: { context },
        awaitPromise: false,
        userActivation: true,
      });
    if (viewport.width >= NARROWEST_WINDOW) await fitViewport(session, viewport);
    else
      await bidi.send('browsingContext.setViewport', {
        userContexts: [userContext],
        viewport: { ...viewport },
      });
  }
}
