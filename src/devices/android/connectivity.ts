import { setTimeout as delay } from 'node:timers/promises';
import { adbShell } from '../../common/android/adb.js';
import { findAdb } from '../../common/android/sdk.js';
import { ProcessScope } from '../../common/processes/process-scope.js';
import type { Json, JsonObject } from '../../common/text/json.js';
import type { DeviceSession } from '../../protocol/device.js';
import type { NetworkState } from '../../protocol/network.js';
import { sessionCall } from '../webdriver-http.js';

const SWITCHES = ['wifi', 'data'] as const;
type Switches = Record<(typeof SWITCHES)[number], boolean>;
const SWITCH_TIMEOUT = 10_000;

/** Turns a phone's Wi-Fi and mobile data off through Appium, and back to what they were. */
export class Connectivity {
  /** Set while the phone is offline. */
  #before: Switches | undefined;

  constructor(
    private readonly session: DeviceSession,
    /** Set for a phone that this machine's adb can reach. */
    private readonly local: { udid: string; processes: ProcessScope } | undefined,
  ) {}

  async set({ offline, ...shaping }: NetworkState, cuts: boolean): Promise<void> {
    if (cuts || Object.values(shaping).some(Boolean))
      throw new Error('A phone can only go offline and online. Its traffic does not pass through Kraken.');
    await (offline ? this.#goOffline() : this.#goOnline());
  }

  /** Goes online by any means, since the session may be gone. */
  async restore(): Promise<void> {
    await this.#goOnline().catch(async () => {
      for (const name of SWITCHES.filter((each) => this.#before?.[each]))
        if (this.local) await adbShell(this.local.udid, ['svc', name, 'enable'], SWITCH_TIMEOUT);
    });
  }

  async #goOffline(): Promise<void> {
    if (/_adb-tls|^(?!127\.|localhost:)[^:]+:\d+$/.test(this.local?.udid ?? ''))
      throw new Error(
        'adb reaches this phone over Wi-Fi, so it could not be brought back online. Attach it by USB.',
      );
    this.#before ??= await this.#read();
    this.#undoIfKilled(true);
    await this.#switchTo({ wifi: false, data: false });
  }

  async #goOnline(): Promise<void> {
    if (!this.#before) return;
    await this.#switchTo(this.#before);
    this.#undoIfKilled(false);
    this.#before = undefined;
  }

  #undoIfKilled(isWanted: boolean): void {
    const { udid = '', processes } = this.local ?? {};
    for (const name of SWITCHES.filter((each) => this.#before?.[each]))
      processes?.runIfKilled([findAdb(), '-s', udid, 'shell', 'svc', name, 'enable'], isWanted);
  }

  async #switchTo(wanted: Switches): Promise<void> {
    await this.#execute('setConnectivity', wanted);
    for (const deadline = Date.now() + SWITCH_TIMEOUT; ; await delay(100)) {
      const found = await this.#read();
      const wrong = SWITCHES.find((name) => found[name] !== wanted[name]);
      if (!wrong) return;
      if (Date.now() > deadline)
        throw new Error(
          `The phone did not turn its ${wrong === 'wifi' ? 'Wi-Fi' : 'mobile data'} ${wanted[wrong] ? 'on' : 'off'}.`,
        );
    }
  }

  async #read(): Promise<Switches> {
    return (await this.#execute('getConnectivity', { services: [...SWITCHES] })) as Switches;
  }

  #execute(name: string, argument: JsonObject): Promise<Json> {
    return sessionCall(
      this.session,
      'POST',
      '/execute/sync',
      { script: `mobile: ${name}`, args: [argument] },
      30_000,
    );
  }
}
