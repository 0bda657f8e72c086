import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, vi } from 'vitest';
import { freePort } from '../../../dist/common/processes/free-port.js';
import { Project, REPOSITORY } from '../../support/project.js';
import { SimulatedPhone } from './phone.js';

export const API_DEMOS = join(REPOSITORY, 'node_modules/android-apidemos/apks/ApiDemos-debug.apk');
export const ALIAS_APK = join(REPOSITORY, 'test/android/apk/alias.apk');

const cleanUps = [];
afterAll(() => cleanUps.forEach((cleanUp) => cleanUp()));

/** An adb server of our own, which looks for no other devices, with a simulated phone of each model attached. */
export async function lab(...models) {
  const env = {
    ANDROID_ADB_SERVER_PORT: String(await freePort()),
    ADB_MDNS: '0',
    ADB_EMU: '0',
    ADB_USB: '0',
    ADB_LOCAL_TRANSPORT_MAX_PORT: '0',
  };
  const server = execa('adb', ['nodaemon', 'server'], { env, reject: false, stdio: 'ignore' });
  const phones = await Promise.all(models.map((model) => new SimulatedPhone(model).switchOn()));
  cleanUps.push(() => {
    server.kill('SIGKILL');
    for (const phone of phones) phone.unplug();
  });
  // With -H, adb fails when no server answers, and does not start one of its own.
  const adb = (...args) => execa('adb', ['-H', '127.0.0.1', ...args], { env });
  await vi.waitFor(() => adb('devices'), { timeout: 30_000 });
  for (const { udid } of phones) {
    await adb('connect', udid);
    await adb('-s', udid, 'wait-for-device');
  }

  /** A project that has Appium installed, and sees these phones. */
  function project(files) {
    const made = new Project(files, { env });
    mkdirSync(made.path('node_modules'), { recursive: true });
    for (const name of ['appium', 'appium-uiautomator2-driver'])
      symlinkSync(join(REPOSITORY, 'node_modules', name), made.path(`node_modules/${name}`));
    return made;
  }
  return { phones, env, project, adb };
}
