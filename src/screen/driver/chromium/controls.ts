import type { BrowserSocket } from '../../../common/browser-socket.js';
import type { NetworkState } from '../../../protocol/network.js';
import type { RecordedAction, Recording } from '../../recorded-action.js';
import type { BrowserControls, ControlsRequest } from '../browser-controls.js';
import type { CookieJar } from '../cookies.js';
import type { Credentials } from '../credentials.js';
import type { PageActivity } from '../page-activity.js';
import { shortcuts } from '../shortcuts.js';
import { keepInContext } from './context.js';
import { chromiumCookies } from './cookies.js';
import { DirectCommands } from './direct-commands.js';
import { hideTabsBehind } from './hidden-tabs.js';
import { HttpLogin } from './http-login.js';
import { ChromiumMonitor } from './monitor.js';
import { NetworkEmulation } from './network-emulation.js';

/** For a Chromium browser whose DevTools socket is within reach. */
export class ChromiumControls implements BrowserControls {
  readonly recordsAllTraffic = true;
  #login: HttpLogin | undefined;

  private constructor(
    private readonly devtools: BrowserSocket,
    private readonly devtoolsUrl: string,
    private readonly request: ControlsRequest,
    private readonly monitor: ChromiumMonitor,
    private readonly emulation: NetworkEmulation | undefined,
  ) {}

  static async open(
    devtools: BrowserSocket,
    devtoolsUrl: string,
    request: ControlsRequest,
  ): Promise<ChromiumControls> {
    const { driver, session, onEvent } = request;
    const monitor = await ChromiumMonitor.start(devtools, onEvent);
    keepInContext(driver, devtools, session);
    hideTabsBehind(driver, devtools);
    // A grid ends a session that gets no commands.
    if (!session.isOnGrid && !driver.isMobile && !driver.isBidi) {
      const direct = new DirectCommands(devtools, monitor.pages);
      shortcuts.set(session.sessionId, (command, send) => direct.answer(command, send));
    }
    const emulation = session.hasLink
      ? await NetworkEmulation.start(devtoolsUrl, driver.capabilities.browserVersion)
      : undefined;
    return new ChromiumControls(devtools, devtoolsUrl, request, monitor, emulation);
  }

  get activity(): PageActivity {
    return this.monitor.activity;
  }

  get cookies(): CookieJar {
    return chromiumCookies(this.devtools, this.request.session.browserContextId);
  }

  get callsObey(): BrowserControls['callsObey'] {
    return this.emulation?.slowsCalls ? 'all' : 'loss';
  }

  async titlesOf(tabs: string[]): Promise<string[]> {
    const { targetInfos } = await this.devtools.send<{ targetInfos: { targetId: string; title: string }[] }>(
      'Target.getTargets',
    );
    return tabs.map((tab) => targetInfos.find(({ targetId }) => targetId === tab)?.title ?? '');
  }

  /** Lighter compression than WebDriver's own command, and two hops fewer. */
  picture(window: string | undefined): Promise<string> | undefined {
    return this.monitor
      .sendToPage<{ data: string }>(window, 'Page.captureScreenshot', { optimizeForSpeed: true })
      ?.then(({ data }) => data);
  }

  async goInHistory(way: 'back' | 'forward'): Promise<boolean | undefined> {
    const { driver } = this.request;
    const history = await this.monitor.sendToPage<{ currentIndex: number; entries: unknown[] }>(
      await driver.getWindowHandle(),
      'Page.getNavigationHistory',
      {},
    );
    if (!history) return undefined;
    if (!history.entries[history.currentIndex + (way === 'back' ? -1 : 1)]) return false;
    await driver[way]();
    return true;
  }

  runInNewPages(source: string): Promise<() => Promise<unknown>> {
    return this.monitor.runInNewPages(source);
  }

  async record(onAction: (action: RecordedAction) => void): Promise<Recording> {
    const { ChromiumRecording } = await import('./recording.js');
    return ChromiumRecording.start(this.devtoolsUrl, this.request.driver, onAction);
  }

  async answerChallenges(credentials: Credentials): Promise<void> {
    if (this.#login) this.#login.credentials = credentials;
    else this.#login = await HttpLogin.start(this.devtoolsUrl, this.request.baseUrl, credentials);
  }

  async directDownloads(downloadPath: string): Promise<boolean> {
    const { browserContextId, isOnGrid, requestedCapabilities } = this.request.session;
    if (isOnGrid || JSON.stringify(requestedCapabilities).includes('"prefs"')) return false;
    await this.devtools.send('Browser.setDownloadBehavior', {
      behavior: 'allow',
      downloadPath,
      ...(browserContextId && { browserContextId }),
    });
    return true;
  }

  async setNetwork(state: NetworkState): Promise<void> {
    await this.emulation?.set(state);
  }

  close(): void {
    shortcuts.delete(this.request.session.sessionId);
    for (const each of [this.devtools, this.#login, this.emulation]) each?.close();
  }
}
