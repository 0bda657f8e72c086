import type { BrowserSocket } from '../../common/browser-socket.js';
import type { JsonObject } from '../../common/text/json.js';
import type { Viewport } from '../../protocol/config.js';
import type { DeviceSession } from '../../protocol/device.js';
import { sessionCall } from '../webdriver-http.js';
import { EMPTY_CLIPBOARD, resetSession } from './reset-session.js';
import { fitViewport, NARROWEST_WINDOW } from './viewport.js';
import type { BrowserSpec } from '../../project/settings.js';

/** Gives `owner` a new context with one blank window, and gives that window's handle. */
export async function openContext(
  owner: Pick<DeviceSession, 'browserContextId'>,
  devtools: BrowserSocket,
  viewport: Viewport,
  proxy: JsonObject,
): Promise<string> {
  const { browserContextId } = await devtools.send<{ browserContextId: string }>(
    'Target.createBrowserContext',
    proxy,
  );
  owner.browserContextId = browserContextId;
  const target = { url: 'about:blank', browserContextId, newWindow: true, ...viewport };
  return (await devtools.send<{ targetId: string }>('Target.createTarget', target)).targetId;
}

/**
 * Gives each use of a Chromium browser a context of its own: a throw-away profile with its own
 * cookies, storage, workers, permissions and windows, at a fraction of the cost of a new browser.
 */
export class ChromiumContexts {
  /** The headless shell has no window frame, so there is nothing to measure. */
  #frameless = false;

  constructor(
    private readonly session: DeviceSession,
    private readonly devtools: BrowserSocket,
    private readonly spec: BrowserSpec,
    private readonly proxy: JsonObject = {},
  ) {}

  /** Leaves the session with one blank window in a new context, and nothing else. */
  async renew(): Promise<void> {
    const { session, devtools } = this;
    const previous = session.browserContextId;
    const targetId = await openContext(session, devtools, this.spec.viewport, this.proxy);
    if (previous) await devtools.send('Target.disposeBrowserContext', { browserContextId: previous });
    await this.#closePagesExcept(targetId);
    await this.enter(targetId);
    if (previous) await this.#resetDriver();
  }

  /** Points the driver at a new context's window. */
  async enter(handle: string): Promise<void> {
    await Promise.all([sessionCall(this.session, 'POST', '/window', { handle }), this.#allowClipboard()]);
    if (!this.#frameless) await this.#fit();
  }

  async #closePagesExcept(kept: string): Promise<void> {
    const { targetInfos } = await this.devtools.send<{ targetInfos: { type: string; targetId: string }[] }>(
      'Target.getTargets',
    );
    const others = targetInfos.filter(({ type, targetId }) => type === 'page' && targetId !== kept);
    await Promise.allSettled(
      others.map(({ targetId }) => this.devtools.send('Target.closeTarget', { targetId })),
    );
  }

  /** A desktop browser lets a page copy, and its user lets it paste. A shared browser's clipboard holds others' texts. */
  #allowClipboard(): Promise<unknown> {
    const { browserContextId = '' } = this.session;
    const permissions: JsonObject[] = [
      { name: 'clipboard-write' },
      // Chromium takes the first of these for the second too.
      ...(this.spec.isShared
        ? []
        : [{ name: 'clipboard-write', allowWithoutSanitization: true }, { name: 'clipboard-read' }]),
    ];
    return Promise.allSettled(
      permissions.map((permission) =>
        this.devtools.send('Browser.setPermission', { permission, setting: 'granted', browserContextId }),
      ),
    );
  }

  /** What ChromeDriver keeps for the session and not for a window. */
  async #resetDriver(): Promise<void> {
    await resetSession(this.session);
    if (JSON.stringify(this.session.requestedCapabilities).includes('"--headless'))
      await this.#sendToPage('Runtime.evaluate', { expression: EMPTY_CLIPBOARD, userGesture: true });
    const logs = this.session.requestedCapabilities['goog:loggingPrefs'];
    for (const type of new Set(['browser', ...Object.keys(logs ?? {})]))
      await sessionCall(this.session, 'POST', '/se/log', { type });
  }

  async #fit(): Promise<void> {
    this.#frameless = await fitViewport(this.session, this.spec.viewport);
    if (this.#frameless || this.spec.viewport.width >= NARROWEST_WINDOW) return;
    await this.#sendToPage('Emulation.setDeviceMetricsOverride', {
      ...this.spec.viewport,
      deviceScaleFactor: 0,
      mobile: false,
    });
  }

  #sendToPage(cmd: string, params: JsonObject): Promise<unknown> {
    const vendor = 'ms:edgeOptions' in this.session.requestedCapabilities ? 'ms' : 'goog';
    return sessionCall(this.session, 'POST', `/${vendor}/cdp/execute`, { cmd, params });
  }
}
