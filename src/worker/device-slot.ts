import { join } from 'node:path';
import type { Browser } from 'webdriverio';
import { hasFault } from '../common/errors/driver-faults.js';
import { EnvironmentError, InterruptedError, StepError } from '../common/errors/step-errors.js';
import { messageOf } from '../common/errors/thrown.js';
import { firstLine } from '../common/text/phrases.js';
import type { DeviceRequest, DeviceSession } from '../protocol/device.js';
import type { PageEvent } from '../protocol/log-events.js';
import type { NetworkState } from '../protocol/network.js';
import { attachDriver, loadWebdriverIO } from '../screen/driver/attach.js';
import type { BrowserControls } from '../screen/driver/browser-controls.js';
import { browserTitle } from '../screen/driver/browser-limits.js';
import { openControls } from '../screen/driver/open-controls.js';
import { NOTE_PENDING_WORK } from '../screen/driver/pending-work.js';
import { Camera } from '../screen/driver/camera.js';
import { settleAfterInput } from '../screen/driver/settling.js';
import { tileWindow } from '../screen/driver/tile.js';
import { TAP_WEB_AUDIO } from '../screen/web/web-audio.js';
import { HEARING } from '../steps/web/media.js';
import { ActionObserver } from './action-observer.js';
import { OwnError } from '../common/errors/own-error.js';
import { dialogOpenError } from '../screen/web/driver-errors.js';
import { Calls, isSignOfCall, SIGNAL_CALLS, untouchedCall, warningForCall } from './calls.js';
import { pageEventLogger } from './page-events.js';
import { savePicture } from './pictures.js';
import type { UserContext } from './user-context.js';
import type { RunningStep } from './user-progress.js';
import { shortenPauses } from './sleep.js';

/** Commands whose effect lies in the driver or the whole browser, where a new context does not undo it. */
const LASTING =
  /^(sendCommand|set(NetworkConditions|GeoLocation|TimeZone)|addVirtualAuthenticator|createMockSensor|launchChromeApp|getPuppeteer)/;

interface OpenDevice {
  driver: Browser;
  /** These three are absent for a phone. */
  browser?: BrowserControls;
  observer?: ActionObserver;
  camera?: Camera;
  network?: NetworkState;
  calls?: Calls;
  untouchedCall?: StepError;
  downloads?: string;
  /** The device is not fit for another user. */
  discard?: boolean;
  /** It has not answered in time. */
  hasHung?: boolean;
  /** The project's code has closed a window or the session, which can end the browser. */
  mayEnd?: boolean;
  loss?: EnvironmentError;
}

/** The one device that a user has open, if any. */
export class DeviceSlot {
  /** In this scenario the project's own hooks have started a device, perhaps not through Kraken. */
  isProvidedByProject = false;
  #open: OpenDevice | undefined;
  readonly #onPageEvent: (event: PageEvent) => void;

  constructor(
    private readonly context: UserContext,
    private readonly failStep: (error: Error) => void,
  ) {
    this.#onPageEvent = pageEventLogger(context);
  }

  get driver(): Browser | undefined {
    return this.#open?.driver;
  }

  get browser(): BrowserControls | undefined {
    return this.#open?.browser;
  }

  get isOffline(): boolean {
    return this.#open?.network?.offline === true;
  }

  get downloads(): string | undefined {
    return this.#open?.downloads;
  }

  get observer(): ActionObserver | undefined {
    return this.#open?.observer;
  }

  /** Set when the device has gone away. The scenario's next step fails with it. */
  get loss(): EnvironmentError | undefined {
    return this.#open?.loss;
  }

  /** Closes whatever was open, and opens a clean device. */
  async open(request: DeviceRequest): Promise<Browser> {
    await this.close();
    const { channel, assignment, leftovers } = this.context;
    return this.context.clock.waiting('device', 'the device to start', async () => {
      const [opened] = await Promise.all([
        channel.ask({ type: 'open-device', request }),
        leftovers.ignoreChangesBy(loadWebdriverIO),
      ]);
      const driver = await attachDriver(opened, assignment.settings);
      const open: OpenDevice = (this.#open = { driver });
      if (!driver.isMobile || opened.devtoolsUrl) await this.#setUpBrowser(open, opened);
      driver.on('command', ({ command, body }) => {
        if (
          LASTING.test(command) &&
          !(body as { cmd?: string } | undefined)?.cmd?.startsWith('Input.dispatch')
        )
          open.discard = true;
        if (/^(deleteSession|closeWindow)$/.test(command)) open.mayEnd = true;
      });
      return driver;
    });
  }

  async #setUpBrowser(open: OpenDevice, session: DeviceSession): Promise<void> {
    const { channel, assignment, memory, progress } = this.context;
    const { window, attempt, user, runFolder, settings } = assignment;
    const { driver } = open;
    const browser = (open.browser = await openControls({
      driver,
      session,
      baseUrl: settings.baseUrl,
      onEvent: (event) => (isSignOfCall(event) ? this.#noteCall(open) : this.#onPageEvent(event)),
    }));
    channel.emit({
      type: 'browser',
      title: browserTitle(driver),
      recordsAllTraffic: browser.recordsAllTraffic === true,
    });
    settleAfterInput(driver);
    open.camera = new Camera(driver, browser);
    if (settings.smartWaits && browser.activity) {
      shortenPauses(this.context, driver, browser.activity);
      if (assignment.hasBuiltInChecks) await browser.runInNewPages?.(NOTE_PENDING_WORK);
    }
    open.observer = new ActionObserver(this.context, driver, (step) =>
      this.savePicture(driver, step, 'before'),
    );
    if (memory.credentials) await browser.answerChallenges?.(memory.credentials);
    const texts = user.pickles.flatMap(({ steps }) => steps.map(({ text }) => text));
    if (assignment.stops || texts.some((text) => HEARING.test(text)))
      await browser.runInNewPages?.(TAP_WEB_AUDIO);
    if (session.hasLink) await browser.runInNewPages?.(SIGNAL_CALLS);
    const downloads = join(
      runFolder,
      '..',
      attempt,
      'downloads',
      `user${user.id}-${progress.scenariosStarted}`,
    );
    if (await browser.directDownloads?.(downloads)) open.downloads = downloads;
    if (window) await tileWindow(driver, window.position, window.total).catch(() => undefined);
  }

  /** `driver` is the project's own when it is not the open device's. */
  async savePicture(driver: Browser, step: RunningStep, moment?: 'before'): Promise<void> {
    const camera = (driver === this.driver ? this.#open?.camera : undefined) ?? new Camera(driver);
    if (!(await savePicture(this.context, () => camera.take(), step, moment))) this.noteHang();
  }

  /** Changes these parts of the network's state or, given none, goes back to the usual state. */
  async changeNetwork(change: NetworkState | undefined, cuts = false): Promise<void> {
    const [open, { channel, clock }] = [this.#open, this.context];
    if (!open)
      throw new StepError(
        'The network can be controlled only for a browser or a phone that Kraken has started, and this user has none.',
      );
    const state = change ? { ...open.network, ...change } : {};
    const problem = open.browser && untouchedCall(state, open.browser, browserTitle(open.driver));
    const warning = warningForCall(state, cuts);
    if ((problem ?? warning) && (await open.calls?.isAnyConnected())) {
      if (problem) throw problem;
      if (warning) channel.emit({ type: 'warning', message: warning });
    }
    open.network = state;
    // A page is told that it is offline before its connections end, and that it is online only when they work.
    if (state.offline) await open.browser?.setNetwork(state);
    await clock.untimed(() => channel.ask({ type: 'set-network', state, cuts }));
    if (!state.offline) await open.browser?.setNetwork(state);
    channel.emit({ type: 'network', state, ...(cuts && { isDropped: true }) });
  }

  /** A call may also begin after the network has been changed. */
  #noteCall(open: OpenDevice): void {
    (open.calls ??= new Calls()).note();
    const problem =
      open.browser && untouchedCall(open.network ?? {}, open.browser, browserTitle(open.driver));
    if (!problem) return;
    open.untouchedCall ??= problem;
    if (!this.context.progress.isCleaningUp) this.failStep(problem);
  }

  /** Set when a call has gone on in spite of the network's state, also between steps or after the last. */
  get untouchedCall(): StepError | undefined {
    return this.#open?.untouchedCall;
  }

  get hasHung(): boolean {
    return this.#open?.hasHung === true;
  }

  noteHang(): void {
    if (this.#open) Object.assign(this.#open, { hasHung: true, discard: true });
  }

  markForDiscard(): void {
    if (this.#open) this.#open.discard = true;
  }

  lose(reason: string): void {
    const open = this.#open;
    if (!open || open.mayEnd || open.loss) return;
    open.loss = new EnvironmentError(reason);
    if (!this.context.progress.isCleaningUp) this.failStep(open.loss);
  }

  async close(): Promise<void> {
    await this.context.progress.picture;
    const open = this.#open;
    if (!open) return;
    this.#open = undefined;
    open.observer?.close();
    await this.context.clock.untimed(async () => open.browser?.close());
    if (open.network) this.context.channel.emit({ type: 'network', state: {} });
    // The browser goes on to another user, whom this object must not reach.
    open.driver.sessionId = 'closed';
    const discard = open.discard === true || open.loss !== undefined;
    await this.context.clock.untimed(() => this.context.channel.ask({ type: 'close-device', discard }));
  }

  /** The error to report: the device's own fault where there is one, else the given error. */
  async explainError(error: unknown): Promise<unknown> {
    const open = this.#open;
    if (!open || error instanceof InterruptedError || error instanceof EnvironmentError) return error;
    if (error instanceof Error && !(error instanceof OwnError) && hasFault(error, 'dialog-open'))
      return dialogOpenError(error);
    const crashed = hasFault(error, 'tab-crashed') ? 'The page has crashed.' : undefined;
    const fault = crashed ?? (await this.context.channel.ask({ type: 'diagnose-device' }));
    if (fault === undefined) return error;
    return (open.loss = new EnvironmentError(
      `${fault}\nThe step's error was: ${firstLine(messageOf(error))}`,
    ));
  }
}
