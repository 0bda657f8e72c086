import type { Phone, PhoneDetails } from '../../common/android/adb.js';
import { SetupError } from '../../common/errors/problem.js';
import { messageOf } from '../../common/errors/thrown.js';
import { ProcessScope } from '../../common/processes/process-scope.js';
import { asText, type JsonObject } from '../../common/text/json.js';
import type { AppInfo, DeviceSession } from '../../protocol/device.js';
import type { Settings } from '../../protocol/settings.js';
import type { DeviceLease } from '../device-lease.js';
import { createSession, sessionCall } from '../webdriver-http.js';
import { completeApp } from './app.js';
import { appiumCapabilities } from './appium-capabilities.js';
import { Connectivity } from './connectivity.js';
import type { MobileUserSetup } from './preflight.js';
import { installOverKeptApp } from './reinstall.js';

/** Where a phone's sessions come from. */
export interface AppiumHost {
  readonly settings: Settings;
  readonly processes: ProcessScope;
  /** The APKs that this run has installed, by device and package. */
  readonly installed: Map<string, string>;
  /** The server, the app as that server should be given it, and the capabilities that it needs. */
  serve(app: AppInfo): Promise<{ url: string; app: AppInfo; capabilities: JsonObject }>;
  fault(udid: string): Promise<string | undefined>;
  serverFault(url: string): Promise<string | undefined>;
}

/** Installing an app on a slow emulator, or queueing in a device cloud, takes minutes. */
const SESSION_TIMEOUT = 600_000;
const WATCH_INTERVAL = 1000;

export function phoneLease(
  user: number,
  setup: MobileUserSetup,
  phone: (Phone & PhoneDetails) | undefined,
  host: AppiumHost,
): DeviceLease {
  const { root, appium } = host.settings;
  let udid = setup.udid;
  let url: string | undefined;
  let session: DeviceSession | undefined;
  let connectivity: Connectivity | undefined;
  let watch: NodeJS.Timeout | undefined;

  const diagnose = async (): Promise<string | undefined> =>
    (udid && (await host.fault(udid))) || (url && (await host.serverFault(url))) || undefined;

  async function connect(capabilities: JsonObject): Promise<DeviceSession> {
    try {
      const broken = await diagnose();
      if (broken) throw new Error(broken);
      session = await createSession(url ?? '', capabilities, SESSION_TIMEOUT);
      await installOverKeptApp(session, host.installed);
      return session;
    } catch (error) {
      const where = udid ?? url?.replace(/\/\/.*@/, '//');
      throw new Error(
        (await diagnose()) ?? `Appium could not start the app on ${where}: ${messageOf(error)}`,
        { cause: error },
      );
    }
  }

  return {
    info: {
      id: udid ?? `user${user}-mobile`,
      model: phone?.model ?? 'Android',
      _type: 'AndroidDevice',
      ...(phone && { androidVersion: phone.androidVersion, sdk: phone.sdk, screen: phone.screen }),
    },
    app: setup.app,

    async open(request, onLost) {
      const isSame = !request.app || JSON.stringify(request.app) === JSON.stringify(setup.app);
      const wanted =
        isSame || !request.app
          ? setup.app
          : await completeApp(root, request.app, appium?.url !== undefined).catch((error: unknown) => {
              throw error instanceof SetupError ? new Error(error.message) : error;
            });
      const served = await host.serve(wanted);
      url = served.url;
      const capabilities = appiumCapabilities(
        served.app,
        setup.udid,
        served.capabilities,
        request.capabilities,
        setup.capabilities,
      );
      udid = capabilities['appium:udid'] === undefined ? undefined : asText(capabilities['appium:udid']);
      const opened = await connect(capabilities);
      connectivity = new Connectivity(
        opened,
        phone && udid ? { udid, processes: host.processes } : undefined,
      );
      // A user who is waiting for a signal sends no command that could fail.
      watch = setInterval(
        () => void diagnose().then((reason) => reason && session === opened && onLost(reason)),
        WATCH_INTERVAL,
      ).unref();
      return opened;
    },

    setNetwork: async (state, cuts) => connectivity?.set(state, cuts),
    restoreNetwork: async () => connectivity?.restore(),
    async close() {
      const closing = session;
      session = undefined;
      clearInterval(watch);
      await connectivity?.restore();
      connectivity = undefined;
      // This fails once the device has gone, and there is then nothing to close.
      if (closing)
        await sessionCall(closing, 'DELETE', '', undefined, (await diagnose()) ? 2000 : 60_000).catch(
          () => undefined,
        );
    },

    diagnose,
  };
}
