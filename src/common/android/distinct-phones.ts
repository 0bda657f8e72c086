import { randomUUID } from 'node:crypto';
import { adbShell, listPhones, type Phone } from './adb.js';

/** Any shell may set a `debug.` property, and it is gone when the device restarts. */
const MARK = 'debug.kraken.mark';

const isWireless = ({ udid }: Phone): boolean => /:\d+$|\._tcp\.?$/.test(udid);

/** Emulators and cheap phones can share a serial number. A mark that is set on one and read on the other settles it. */
async function areOneDevice(first: string, second: string): Promise<boolean> {
  const mark = randomUUID();
  await adbShell(first, ['setprop', MARK, mark]);
  const [own, other] = await Promise.all(
    [first, second].map(async (udid) => (await adbShell(udid, ['getprop', MARK])).includes(mark)),
  );
  return other === true || own === false;
}

/** Each device once. adb lists one twice when it reaches it by cable and by Wi-Fi, or by two names. The cable comes first. */
export async function listDistinctPhones(): Promise<Phone[]> {
  const listed = await listPhones();
  const ready = listed
    .filter(({ state }) => state === 'device')
    .sort((a, b) => Number(isWireless(a)) - Number(isWireless(b)));
  const serials = await Promise.all(ready.map(({ udid }) => adbShell(udid, ['getprop', 'ro.serialno'])));
  const repeats = new Set<Phone>();
  for (const [index, phone] of ready.entries()) {
    for (const [other, first] of ready.slice(0, index).entries()) {
      if (
        repeats.has(first) ||
        serials[other] !== serials[index] ||
        !(await areOneDevice(first.udid, phone.udid))
      )
        continue;
      first.aliases = [...(first.aliases ?? []), phone.udid];
      repeats.add(phone);
      break;
    }
  }
  return listed.filter((phone) => !repeats.has(phone));
}
