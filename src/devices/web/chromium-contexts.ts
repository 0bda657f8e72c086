import type { BrowserSocket } from '../../common/browser-socket.js';
import type { JsonObject } from '../../common/text/json.js';
import type { Viewport } from '../../protocol/config.js';
import type { DeviceSession } from '../../protocol/device.js';
import { sessionCall } from '../webdriver-http.js';
import { EMPTY_CLIPBOARD, resetSession } from './reset-session.js';
import { fitViewport, NARROWEST_WINDOW } from './viewport.js';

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
    private readonly viewport: Viewport,
  ) {}

  /** Leaves the session with one blank window in a new context, and nothing else. */
  async renew(): Promise<void> {
    const { session, devtools, viewport } = this;
    const previous = session.browserContextId;
    const { browserContextId } = await devtools.send<{ browserContextId: string }>(
      'Target.createBrowserContext',
    );
    session.browserContextId = browserContextId;
    const { targetId } = await devtools.send<{ targetId: string }>('Target.createTarget', {
      url: 'about:blank',
      browserContextId,
      newWindow: true,
      ...viewport,
    });
    if (previous) await devtools.send('Target.disposeBrowserContext', { browserContextId: previous });
    await this.#closePagesExcept(targetId);
    await sessionCall(session, 'POST', '/window', { handle: targetId });
    await Promise.all([this.#allowClipboard(browserContextId), previous && this.#resetDriver()]);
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

  /** A desktop browser lets a page copy, and its user lets it paste. */
  #allowClipboard(browserContextId: string): Promise<unknown> {
    const permissions: JsonObject[] = [
      { name: 'clipboard-write' },
      { name: 'clipboard-write', allowWithoutSanitization: true },
      { name: 'clipboard-read' },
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
    this.#frameless = await fitViewport(this.session, this.viewport);
    if (this.#frameless || this.viewport.width >= NARROWEST_WINDOW) return;
    await this.#sendToPage('Emulation.setDeviceMetricsOverride', {
      ...this.viewport,
      deviceScaleFactor: 0,
      mobile: false,
    });
  }

  #sendToPage(cmd: string, params: JsonObject): Promise<unknown> {
    const vendor = 'ms:edgeOptions' in this.session.requestedCapabilities ? 'ms' : 'goog';
    return sessionCall(this.session, 'POST', `/${vendor}/cdp/execute`, { cmd, params });
  }
}
