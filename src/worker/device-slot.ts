import type { Browser } from 'webdriverio';
import { attachDriver, loadWebdriverIO } from '../devices/attach.js';
import type { DeviceRequest } from '../devices/device.js';
import { EnvironmentError, InterruptedError } from '../errors/step-errors.js';
import { messageOf } from '../errors/thrown.js';
import { firstLine } from '../text/phrases.js';
import type { Session } from './session.js';

/** The one device that a user has open, if any. */
export class DeviceSlot {
  driver: Browser | undefined;
  /** In this scenario the project's own hooks have started a device, perhaps not through Kraken. */
  isProvidedByProject = false;
  /** Set when the device has gone away. The scenario's next step fails with it. */
  loss: EnvironmentError | undefined;
  #spoiled = false;
  /** The project's code has closed a window or the session, which can end the browser. */
  #mayEnd = false;

  constructor(private readonly session: Session) {}

  /** Closes whatever was open, and opens a clean device. */
  async open(request: DeviceRequest): Promise<Browser> {
    await this.close();
    const { channel, assignment } = this.session;
    return this.session.waiting('device', 'the device to start', async () => {
      const [opened] = await Promise.all([
        channel.ask({ type: 'open-device', request }),
        this.session.leftovers.excuse(loadWebdriverIO),
      ]);
      this.driver = await attachDriver(opened, assignment.settings);
      this.driver.on('command', ({ command }) => {
        if (/^(deleteSession|closeWindow)$/.test(command)) this.#mayEnd = true;
      });
      return this.driver;
    });
  }

  /** The device may still be busy with a command, so nobody else gets it. */
  spoil(): void {
    this.#spoiled = true;
  }

  lose(reason: string): void {
    if (!this.driver || this.#mayEnd || this.loss) return;
    this.spoil();
    this.loss = new EnvironmentError(reason);
    if (!this.session.isCleaningUp) this.session.failStep(this.loss);
  }

  async close(): Promise<void> {
    if (!this.driver) return;
    const spoiled = this.#spoiled;
    // The browser goes on to another user, whom this object must not reach.
    this.driver.sessionId = 'closed';
    this.driver = undefined;
    this.loss = undefined;
    this.#mayEnd = false;
    this.#spoiled = false;
    await this.session.clock.uncharged(() => this.session.channel.ask({ type: 'close-device', spoiled }));
  }

  /** The error to report: the device's own breakdown where there is one, else the given error. */
  async blame(error: unknown): Promise<unknown> {
    if (!this.driver || error instanceof InterruptedError || error instanceof EnvironmentError) return error;
    const crashed = messageOf(error).includes('tab crashed') ? 'The page has crashed.' : undefined;
    const breakdown = crashed ?? (await this.session.channel.ask({ type: 'diagnose-device' }));
    if (breakdown === undefined) return error;
    this.spoil();
    return (this.loss = new EnvironmentError(
      `${breakdown}\nThe step's error was: ${firstLine(messageOf(error))}`,
    ));
  }
}
