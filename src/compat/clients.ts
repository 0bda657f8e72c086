import type { Browser } from 'webdriverio';
import type { JsonObject } from '../common/text/json.js';
import { currentSession } from '../worker/current-session.js';
import { browserRequest } from './capabilities.js';
import { claimDevice } from './claim-device.js';
import { Device } from './devices.js';
import { adoptForeignDriver } from './version7/driver.js';

/** A WebdriverIO session with kraken-node's three signal methods. */
export type SignallingDriver = Browser &
  Pick<Client, 'readSignal' | 'writeSignal'> & { lastSignal: Client['inboxLastSignal'] };

/** kraken-node's base class for a user's device. A subclass writes `start` and `stop`. */
export abstract class Client {
  id: string | number;

  constructor(id?: string | number) {
    this.id = id ?? Device.generateRandomId();
  }

  abstract start(): Promise<unknown>;
  abstract stop(): Promise<unknown>;

  /** Starts the device, and waits until every user's is ready. A worker knows its user, so the id is not needed. */
  async startKrakenForUserId(_userId?: string | number): Promise<Awaited<ReturnType<this['start']>>> {
    const session = currentSession();
    const driver = await session.clock.untimed(async () => adoptForeignDriver(await this.start()));
    session.device.isProvidedByProject = true;
    await session.barriers.awaitStart();
    return driver as Awaited<ReturnType<this['start']>>;
  }

  /** Waits until every user has ended, and stops the device. */
  async stopKrakenForUserId(_userId?: string | number): Promise<void> {
    const session = currentSession();
    await session.barriers.awaitFinish();
    await session.clock.untimed(async () => this.stop());
  }

  async readSignal(text: string, timeout?: number): Promise<string> {
    return (await currentSession().signals.wait(String(text), { timeout })).text;
  }

  writeSignal(userId: string | number, text: string): void {
    void currentSession().signals.send(Number(userId), text);
  }

  /** The newest signal that has come, read or not; empty if there is none. */
  inboxLastSignal(): string {
    return currentSession().mailbox.newestSignal()?.text ?? '';
  }

  // Inboxes last exactly as long as their test, so that no signal is lost. These have nothing left to do.
  createInbox(): void {}
  deleteInbox(): void {}
  resetInbox(): void {}
}

export function withSignals(driver: Browser, client: Client): SignallingDriver {
  return Object.assign(driver, {
    readSignal: client.readSignal.bind(client),
    writeSignal: client.writeSignal.bind(client),
    lastSignal: client.inboxLastSignal.bind(client),
  });
}

export class WebClient extends Client {
  browser: SignallingDriver | undefined;

  constructor(
    public browserName?: string,
    public otherParams?: JsonObject,
    id?: string | number,
  ) {
    super(id);
  }

  capabilities(): JsonObject {
    return { browserName: this.browserName ?? 'chrome', ...this.otherParams };
  }

  async start(): Promise<SignallingDriver> {
    this.browser = withSignals(await claimDevice(browserRequest(this.capabilities())), this);
    return this.browser;
  }

  async stop(): Promise<void> {
    await this.browser?.deleteSession();
  }
}
