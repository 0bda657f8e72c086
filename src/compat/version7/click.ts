import { aimAt, clickAt } from './pointer.js';

/** Clicks where the element is. If something covers it, the cover gets the click. */
export async function clickAsVersion7(element: WebdriverIO.Element): Promise<void> {
  const aim = await aimAt(element);
  // For a hidden element, the driver's own click gives the error that WebdriverIO waits on.
  await (aim.hidden ? element.elementClick(element.elementId) : clickAt(element, aim));
}
