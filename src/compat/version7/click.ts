import { runOn } from '../../devices/web/run-on.js';
import { messageOf } from '../../errors/thrown.js';
import { centreIfOutside } from './in-page.js';

/** Clicks where the element is. If something covers it, the cover gets the click. */
export async function clickAsVersion7(element: WebdriverIO.Element): Promise<void> {
  await runOn(element, centreIfOutside);
  try {
    await element.elementClick(element.elementId);
  } catch (error) {
    if (!messageOf(error).includes('click intercepted')) throw error;
    const origin = { 'element-6066-11e4-a52e-4f735466cecf': element.elementId };
    const actions = [
      { type: 'pointerMove', origin, x: 0, y: 0, duration: 0 },
      { type: 'pointerDown', button: 0 },
      { type: 'pointerUp', button: 0 },
    ];
    await element.performActions([{ type: 'pointer', id: 'mouse', actions }]);
  }
}
