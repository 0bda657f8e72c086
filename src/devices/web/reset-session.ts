import type { JsonObject } from '../../common/text/json.js';
import type { DeviceSession } from '../../protocol/device.js';
import { sessionCall } from '../webdriver-http.js';

/** A script for a headless browser, whose own clipboard would hand the last user's copy to the next. */
export const EMPTY_CLIPBOARD = `addEventListener('copy', (event) => { event.clipboardData.setData('text/plain', ''); event.preventDefault(); }, { once: true }); document.execCommand('copy')`;

/** Undoes what a driver keeps for the whole session: timeouts, and keys and buttons that are held. */
export async function resetSession(session: DeviceSession): Promise<void> {
  await sessionCall(session, 'POST', '/timeouts', session.capabilities.timeouts as JsonObject);
  await sessionCall(session, 'DELETE', '/actions');
}
