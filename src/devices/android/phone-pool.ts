import { constants, copyFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { listPhones } from '../../common/android/adb.js';
import { freePort } from '../../common/processes/free-port.js';
import type { ProcessScope } from '../../common/processes/process-scope.js';
import type { JsonObject } from '../../common/text/json.js';
import type { AppInfo } from '../../protocol/device.js';
import type { Settings } from '../../protocol/settings.js';
import type { DeviceLease } from '../device-lease.js';
import { startAppium, type AppiumServer } from './appium-server.js';
import { assignPhones } from './assign-phones.js';
import { phoneLease, type AppiumHost } from './phone-lease.js';
import type { AndroidSetup } from './preflight.js';

const STOP_GRACE = 5000;

/** The run's Android devices, and the one Appium server that drives them all. */
export class PhonePool implements AppiumHost {
  readonly installed = new Map<string, string>();
  readonly #taken = new Set<string>();
  readonly #gone = new Set<string>();
  readonly #copies = new Map<string, string>();
  #server: Promise<AppiumServer> | undefined;

  constructor(
    private readonly setup: AndroidSetup,
    readonly settings: Settings,
    readonly processes: ProcessScope,
    private readonly onLog?: (line: string) => void,
  ) {}

  /** A lease for each of these users, or undefined while another test holds a phone that they need. */
  reserve(users: number[]): { leases: DeviceLease[]; release: () => void } | undefined {
    const needs = users.map((user) => ({ user, udid: this.setup.users.get(user)?.udid }));
    const phones = this.setup.local?.phones;
    const free = phones?.map(({ udid }) => udid).filter((udid) => !this.#taken.has(udid));
    const present = free?.filter((udid) => !this.#gone.has(udid)) ?? [];
    // A remote server assigns its own devices. Only those that are pinned can clash.
    const pinned = needs.map(({ udid }) => udid);
    const udids = free
      ? (assignPhones(needs, present) ?? (this.#taken.size === 0 ? assignPhones(needs, free) : undefined))
      : pinned.some((udid) => udid && this.#taken.has(udid))
        ? undefined
        : pinned;
    if (!udids) return undefined;
    for (const udid of udids) if (udid) this.#taken.add(udid);
    const leases = users.map((user, index) => {
      const udid = udids[index];
      return phoneLease(
        user,
        { app: {}, ...this.setup.users.get(user), udid },
        phones?.find((phone) => phone.udid === udid),
        this,
      );
    });
    return { leases, release: () => udids.forEach((udid) => udid && this.#taken.delete(udid)) };
  }

  async serve(app: AppInfo): Promise<{ url: string; app: AppInfo; capabilities: JsonObject }> {
    const { local } = this.setup;
    // Appium signs an unsigned APK in place. A remote server is told not to; the local one gets a copy.
    if (!local)
      return {
        url: this.settings.appium?.url?.replace(/\/$/, '') ?? '',
        app,
        capabilities: { noSign: true },
      };
    const start = (): Promise<AppiumServer> => startAppium(local.appium, this.processes, this.onLog);
    this.#server = this.#server?.then((server) => (server.process.ending ? start() : server)) ?? start();
    const capabilities = {
      systemPort: await freePort(),
      // The driver ignores this variable, and would otherwise restart an adb server that others use.
      adbPort: Number(process.env.ANDROID_ADB_SERVER_PORT ?? 5037),
      suppressKillServer: true,
    };
    return {
      url: (await this.#server).url,
      app: { ...app, apk_path: app.apk_path && this.#copyOf(app.apk_path) },
      capabilities,
    };
  }

  async fault(udid: string): Promise<string | undefined> {
    if (!this.setup.local) return undefined;
    const phones = await listPhones().catch(() => undefined);
    const state = phones?.find((phone) => phone.udid === udid)?.state;
    if (!phones || state === 'device') {
      this.#gone.delete(udid);
      return undefined;
    }
    this.#gone.add(udid);
    const model = this.setup.local.phones.find((phone) => phone.udid === udid)?.model ?? 'Android';
    return `The device ${udid} (${model}) was unplugged or has gone offline.`;
  }

  async serverFault(url: string): Promise<string | undefined> {
    const server = await this.#server?.catch(() => undefined);
    if (!server) return undefined;
    return server.url === url && !server.process.ending
      ? undefined
      : `The Appium server ${server.process.ending ?? 'has ended'}.`;
  }

  /** Appium ends its sessions when it is asked to stop. */
  async close(): Promise<void> {
    const server = await Promise.race([
      this.#server?.catch(() => undefined),
      new Promise<undefined>((done) => setImmediate(done, undefined)),
    ]);
    await server?.process.stop(STOP_GRACE);
  }

  #copyOf(path: string): string {
    if (!isAbsolute(path)) return path;
    let copy = this.#copies.get(path);
    if (!copy) {
      copy = join(this.processes.tempFolder(), 'app.apk');
      copyFileSync(path, copy, constants.COPYFILE_FICLONE);
      this.#copies.set(path, copy);
    }
    return copy;
  }
}
