// The mouse as Puppeteer moved it for WebdriverIO 7: to where the element is, whatever lies on top.
import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'webdriverio';
import { announceAction } from '../../screen/driver/action-listeners.js';
import { ELEMENT_KEY } from '../../screen/element-key.js';
import { NotYet } from '../../screen/retry.js';
import { prepareClick, rectOf, type Rect } from './in-page.js';
import { whenThere, type Replacements } from './replacement.js';
import { runOn } from './run-on.js';

interface Point {
  x: number;
  y: number;
}

type Button = 'left' | 'middle' | 'right';

const BUTTONS: Button[] = ['left', 'middle', 'right'];
const BUTTON_BITS = { left: 1, right: 2, middle: 4 };
const MOVES_IN_A_DRAG = 10;

/** Throws NotYet, before any input, while the element has no box. */
export async function clickOnce(driver: Browser, elementId: string, name: string): Promise<void> {
  await announceAction({ sessionId: driver.sessionId, elementId });
  const aim = await runOn(driver, elementId, prepareClick);
  if (aim === null) throw new NotYet(`${name} is hidden, so it cannot be clicked`);
  if (aim === 'chosen') return;
  // Pointer actions take a third of the time of ChromeDriver's element click, which also refuses a covered element.
  const place = aim.isInFrame ? { origin: { [ELEMENT_KEY]: elementId }, x: 0, y: 0 } : { x: aim.x, y: aim.y };
  const actions = [
    { type: 'pointerMove', duration: 0, ...place },
    { type: 'pointerDown', button: 0 },
    { type: 'pointerUp', button: 0 },
  ];
  await driver.performActions([{ type: 'pointer', id: 'kraken-mouse', actions }]);
}

const middleOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 });

/** Commands that aim by coordinates. In a frame, or in a browser without DevTools, version 9's own take over. */
export function pointerCommands(driver: Browser): Replacements<WebdriverIO.Element> {
  const send = (type: string, { x, y }: Point, button?: Button, clickCount = 0): Promise<void> =>
    driver.sendCommand('Input.dispatchMouseEvent', {
      type,
      x,
      y,
      button: button ?? 'none',
      buttons: button && type !== 'mouseReleased' ? BUTTON_BITS[button] : 0,
      clickCount,
    });
  const click = async (point: Point, button: Button, clickCount: number): Promise<void> => {
    await send('mouseMoved', point);
    for (const type of ['mousePressed', 'mouseReleased']) await send(type, point, button, clickCount);
  };
  const placeOf = async (element: WebdriverIO.Element, name: string): Promise<Rect | undefined> => {
    const rect = await whenThere(element, name, () => runOn(driver, element.elementId, rectOf, true));
    await announceAction(element);
    return driver.isChromium && !rect.isInFrame ? rect : undefined;
  };
  return {
    async click(original, options?: { button?: Button | number; x?: number; y?: number }) {
      if (options === undefined) return whenThere(this, 'click', () => this.elementClick(this.elementId));
      const { button = 0, x = 0, y = 0 } = options;
      const [rect, name] = [
        await placeOf(this, 'click'),
        BUTTONS.find((each, index) => button === each || button === index),
      ];
      return rect && name
        ? click({ x: middleOf(rect).x + x, y: middleOf(rect).y + y }, name, 1)
        : original(options);
    },
    async doubleClick(original) {
      const rect = await placeOf(this, 'doubleClick');
      return rect ? click(middleOf(rect), 'left', 2) : original();
    },
    /** The offsets were from the top left corner. Version 9 counts from the middle. */
    async moveTo(original, offsets: { xOffset?: number; yOffset?: number } = {}) {
      const rect = await placeOf(this, 'moveTo');
      if (!rect) return original(offsets);
      const { xOffset = rect.width / 2, yOffset = rect.height / 2 } = offsets;
      return send('mouseMoved', { x: Math.floor(rect.x + xOffset), y: Math.floor(rect.y + yOffset) });
    },
    async dragAndDrop(original, target: WebdriverIO.Element | Point, options: { duration?: number } = {}) {
      const rect = await placeOf(this, 'dragAndDrop');
      if (!rect) return original(target, options);
      const [from, given] = [middleOf(rect), await Promise.resolve(target)];
      await send('mouseMoved', from);
      await send('mousePressed', from, 'left', 1);
      let to = from;
      try {
        to =
          'selector' in given || 'elementId' in given
            ? middleOf((await placeOf(given as WebdriverIO.Element, 'dragAndDrop')) ?? rect)
            : { x: from.x + given.x, y: from.y + given.y };
        await delay(options.duration ?? 10);
        for (let move = 1; move <= MOVES_IN_A_DRAG; move++)
          await send(
            'mouseMoved',
            {
              x: from.x + ((to.x - from.x) * move) / MOVES_IN_A_DRAG,
              y: from.y + ((to.y - from.y) * move) / MOVES_IN_A_DRAG,
            },
            'left',
          );
      } finally {
        await send('mouseReleased', to, 'left', 1);
      }
      return undefined;
    },
  };
}
