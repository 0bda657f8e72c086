import { adbShellSync, parseScreenSize } from '../common/android/adb.js';
import { withAppiumPrefix } from '../common/android/appium-prefix.js';
import type { JsonObject } from '../common/text/json.js';
import { currentSession } from '../worker/current-session.js';
import { claimDevice } from './claim-device.js';
import { Client, withSignals, type SignallingDriver } from './clients.js';
import { Device } from './devices.js';

export class AndroidClient extends Client {
  client: SignallingDriver | undefined;

  constructor(
    public deviceId?: string,
    public app?: string,
    public appPackage?: string,
    public appActivity?: string,
    public otherParams?: JsonObject,
    id?: string | number,
  ) {
    super(id);
  }

  async start(): Promise<SignallingDriver> {
    const { deviceId, app, appPackage, appActivity } = this;
    const isAnother = deviceId !== undefined && deviceId !== currentSession().assignment.device.id;
    const request = {
      app:
        (app ?? appPackage)
          ? { apk_path: app, apk_package: appPackage, apk_launch_activity: appActivity }
          : undefined,
      capabilities: withAppiumPrefix({ ...(isAnother && { udid: deviceId }), ...this.otherParams }),
    };
    this.client = withSignals(await claimDevice(request), this);
    return this.client;
  }

  async stop(): Promise<void> {
    await this.client?.deleteSession();
  }
}

export class AndroidDevice extends Device {
  /** As the screen is held now. */
  screenSize(): { height: number; width: number } {
    const { width = 0, height = 0 } = parseScreenSize(adbShellSync(this.id, ['wm', 'size'])) ?? {};
    return this.orientation() % 2 === 0 ? { height, width } : { height: width, width: height };
  }

  sdkVersion(): number {
    return Number(adbShellSync(this.id, ['getprop', 'ro.build.version.sdk']));
  }

  /** In quarter turns: 0 is upright. */
  orientation(): number {
    return Number(
      /(?:SurfaceOrientation: |orientation=)(\d)/.exec(adbShellSync(this.id, ['dumpsys', 'input']))?.[1] ?? 0,
    );
  }
}
