import { BrowserSocket } from '../../common/browser-socket.js';
import { messageOf } from '../../common/errors/thrown.js';
import { Teardown } from '../../common/processes/teardown.js';
import { within } from '../../common/processes/within.js';
import type { JsonObject } from '../../common/text/json.js';
import type { BrowserSpec } from '../../project/settings.js';
import { proxyOfContext, startLinkFor } from '../link/browser-link.js';
import { createSession, sessionCall } from '../webdriver-http.js';
import { BROWSER_KINDS } from './browser-kinds.js';
import { needsOwnProfile, vendorOptions } from './capabilities.js';
import { ChromiumContexts, openContext } from './chromium-contexts.js';
import { ContextGateway } from './context-gateway.js';
import { START_TIMEOUT } from './driver-process.js';
import type { RunningBrowser } from './local-browser.js';

const STOP_TIMEOUT = 5000;

/** Whether users with these settings can each be given a context of one browser. */
export function canShare(spec: BrowserSpec): boolean {
  const { browser, grid, headed, isolate, capabilities } = spec;
  const hasOnlyFlags = Object.keys(vendorOptions(spec)).every((key) =>
    /^(args|binary|excludeSwitches)$/.test(key),
  );
  return (
    BROWSER_KINDS[browser].engine === 'chromium' &&
    !(grid ?? (headed || isolate)) &&
    hasOnlyFlags &&
    !needsOwnProfile(spec) &&
    !capabilities.webSocketUrl
  );
}

/** Gives a user a context of a running browser, with a session and a link of its own. To that user it is a browser. */
export async function joinBrowser(host: RunningBrowser, spec: BrowserSpec): Promise<RunningBrowser> {
  const { url, devtoolsUrl = '', requestedCapabilities } = host.session;
  const { optionsKey } = BROWSER_KINDS[spec.browser];
  const teardown = new Teardown();
  try {
    const { link } = spec.hasLink ? await startLinkFor(spec) : {};
    teardown.add(() => link?.close());
    const proxy = link ? proxyOfContext(link) : {};
    const current: { browserContextId?: string } = {};
    let session = current;
    const gateway = await ContextGateway.start(devtoolsUrl, () => session.browserContextId);
    teardown.add(() => gateway.close());
    const ownUrl = devtoolsUrl.replace(new URL(devtoolsUrl).host, gateway.address);
    const socket = await BrowserSocket.connect(ownUrl);
    teardown.add(async () => {
      const { browserContextId = '' } = session;
      await within(
        STOP_TIMEOUT,
        socket.send('Target.disposeBrowserContext', { browserContextId }).catch(() => undefined),
      );
    });
    const targetId = await openContext(current, socket, spec.viewport, proxy);

    const attaching: JsonObject = {
      ...requestedCapabilities,
      [optionsKey]: { debuggerAddress: gateway.address },
    };
    const own = await createSession(url, attaching, START_TIMEOUT);
    teardown.add(
      async () => void (await sessionCall(own, 'DELETE', '', undefined, STOP_TIMEOUT).catch(() => undefined)),
    );
    session = Object.assign(own, current, {
      requestedCapabilities,
      devtoolsUrl: ownUrl,
      hasLink: spec.hasLink,
    });
    const contexts = new ChromiumContexts(own, socket, spec, proxy);
    await contexts.enter(targetId);
    return {
      session: own,
      link,
      renew: () => contexts.renew(),
      diagnose: () => host.diagnose(own),
      ended: Promise.race([host.ended, socket.closed]),
      stop: () => teardown.run(),
    };
  } catch (error) {
    await teardown.run();
    throw new Error(`The browser could not open this user's window: ${messageOf(error)}`, { cause: error });
  }
}
