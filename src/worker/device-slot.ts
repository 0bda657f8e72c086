import { join } from 'node:path';
import type { Browser } from 'webdriverio';
import { attachDriver, loadWebdriverIO } from '../devices/attach.js';
import type { DeviceRequest } from '../devices/device.js';
import { takePicture } from '../devices/picture.js';
import { ChromiumControls } from '../devices/web/chromium-controls.js';
import { directDownloads, keepInContext } from '../devices/web/contexts.js';
import { hideTabsBehind } from '../devices/web/hidden-tabs.js';
import { PageMonitor, type PageEvent } from '../devices/web/page-monitor.js';
import { tileWindow } from '../devices/web/tile.js';
import { EnvironmentError, InterruptedError } from '../errors/step-errors.js';
import { messageOf } from '../errors/thrown.js';
import { firstLine } from '../text/phrases.js';
import { TouchObserver } from './observe.js';
import type { Session } from './session.js';

/** Commands whose effect lies in the driver or the whole browser, where a new context does not undo it. */
const LASTING =
  /^(sendCommand|set(NetworkConditions|GeoLocation|TimeZone)|addVirtualAuthenticator|createMockSensor|launchChromeApp|getPuppeteer)/;
const MOST_PAGE_EVENTS = 1000;

interface OpenDevice {
  driver: Browser;
  monitor: PageMonitor | undefined;
  touches: TouchObserver | undefined;
  chromium?: ChromiumControls;
  downloads?: string;
  /** The window that the driver last switched to. */
  window?: string;
  /** The device is not fit for another user. */
  spoiled?: boolean;
  /** The project's code has closed a window or the session, which can end the browser. */
  mayEnd?: boolean;
  loss?: EnvironmentError;
}

/** The one device that a user has open, if any. */
export class DeviceSlot {
  /** In this scenario the project's own hooks have started a device, perhaps not through Kraken. */
  isProvidedByProject = false;
  #open: OpenDevice | undefined;
  #pageEvents = 0;

  constructor(private readonly session: Session) {}

  get driver(): Browser | undefined {
    return this.#open?.driver;
  }

  get monitor(): PageMonitor | undefined {
    return this.#open?.monitor;
  }

  get chromium(): ChromiumControls | undefined {
    return this.#open?.chromium;
  }

  get downloads(): string | undefined {
    return this.#open?.downloads;
  }

  get touches(): TouchObserver | undefined {
    return this.#open?.touches;
  }

  /** Set when the device has gone away. The scenario's next step fails with it. */
  get loss(): EnvironmentError | undefined {
    return this.#open?.loss;
  }

  /** Closes whatever was open, and opens a clean device. */
  async open(request: DeviceRequest): Promise<Browser> {
    await this.close();
    const { channel, assignment, leftovers } = this.session;
    return this.session.waiting('device', 'the device to start', async () => {
      const [opened] = await Promise.all([
        channel.ask({ type: 'open-device', request }),
        leftovers.excuse(loadWebdriverIO),
      ]);
      const [driver, monitor] = await Promise.all([
        attachDriver(opened, assignment.settings),
        PageMonitor.attach(opened, (event) => this.#onPageEvent(event)),
      ]);
      if (monitor) keepInContext(driver, monitor.devtools, opened);
      const touches = driver.isMobile ? undefined : new TouchObserver(this.session, driver);
      const open: OpenDevice = (this.#open = { driver, monitor, touches });
      if (monitor && opened.devtoolsUrl !== undefined) {
        hideTabsBehind(driver, monitor.devtools);
        open.chromium = new ChromiumControls(
          monitor.devtools,
          opened.devtoolsUrl,
          assignment.settings.baseUrl,
        );
        const { credentials } = this.session.memory;
        if (credentials) await open.chromium.answerChallenges(credentials);
      }
      const { window, attempt, user, runFolder } = assignment;
      const downloads = join(
        runFolder,
        '..',
        attempt,
        'downloads',
        `user${user.id}-${this.session.scenariosStarted}`,
      );
      if (monitor && (await directDownloads(monitor.devtools, opened, downloads))) open.downloads = downloads;
      if (window) await tileWindow(driver, window.position, window.total).catch(() => undefined);
      driver.on('command', ({ command, body }) => {
        if (
          LASTING.test(command) &&
          !(body as { cmd?: string } | undefined)?.cmd?.startsWith('Input.dispatch')
        )
          open.spoiled = true;
        if (/^(deleteSession|closeWindow)$/.test(command)) open.mayEnd = true;
        if (command === 'switchToWindow') open.window = (body as { handle?: string }).handle;
      });
      return driver;
    });
  }

  /** A picture through this driver, which is the project's own when it is not the open device's. */
  picture(driver: Browser): Promise<Buffer | undefined> {
    return driver === this.driver
      ? takePicture(driver, this.monitor, this.#open?.window)
      : takePicture(driver);
  }

  spoil(): void {
    if (this.#open) this.#open.spoiled = true;
  }

  lose(reason: string): void {
    const open = this.#open;
    if (!open || open.mayEnd || open.loss) return;
    open.loss = new EnvironmentError(reason);
    if (!this.session.isCleaningUp) this.session.failStep(open.loss);
  }

  async close(): Promise<void> {
    await this.session.picture;
    const open = this.#open;
    if (!open) return;
    this.#open = undefined;
    open.monitor?.close();
    open.touches?.close();
    open.chromium?.close();
    // The browser goes on to another user, whom this object must not reach.
    open.driver.sessionId = 'closed';
    const spoiled = open.spoiled === true || open.loss !== undefined;
    await this.session.clock.uncharged(() => this.session.channel.ask({ type: 'close-device', spoiled }));
  }

  /** The error to report: the device's own breakdown where there is one, else the given error. */
  async blame(error: unknown): Promise<unknown> {
    const open = this.#open;
    if (!open || error instanceof InterruptedError || error instanceof EnvironmentError) return error;
    const crashed = messageOf(error).includes('tab crashed') ? 'The page has crashed.' : undefined;
    const breakdown = crashed ?? (await this.session.channel.ask({ type: 'diagnose-device' }));
    if (breakdown === undefined) return error;
    return (open.loss = new EnvironmentError(
      `${breakdown}\nThe step's error was: ${firstLine(messageOf(error))}`,
    ));
  }

  #onPageEvent(event: PageEvent): void {
    const { channel } = this.session;
    if (++this.#pageEvents <= MOST_PAGE_EVENTS) channel.emit({ type: 'page', ...event });
    else if (this.#pageEvents === MOST_PAGE_EVENTS + 1) {
      channel.emit({
        type: 'page',
        kind: 'console',
        level: 'warning',
        text: `Kraken keeps only the first ${MOST_PAGE_EVENTS} messages and requests.`,
      });
    }
  }
}
