import type { Viewport } from '../../protocol/config.js';
import type { DeviceSession } from '../../protocol/device.js';
import { sessionCall } from '../webdriver-http.js';

export const NARROWEST_WINDOW = 500;
const MEASURE = 'return [innerWidth, innerHeight, outerWidth - innerWidth, outerHeight - innerHeight]';

/** Sizes the window so that the page in it has this size. True if it had that size already. */
export async function fitViewport(session: DeviceSession, { width, height }: Viewport): Promise<boolean> {
  const measured = await sessionCall(session, 'POST', '/execute/sync', { script: MEASURE, args: [] });
  const [innerWidth, innerHeight, frameWidth = 0, frameHeight = 0] = measured as number[];
  if (innerWidth === width && innerHeight === height) return true;
  await sessionCall(session, 'POST', '/window/rect', {
    width: width + frameWidth,
    height: height + frameHeight,
  });
  return false;
}
