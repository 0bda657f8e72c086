import type { Browser } from 'webdriverio';
import { isWebKit } from '../driver/browser-limits.js';
import type { Point } from './boxes.js';
import { unlessOutOfReach } from './driver-errors.js';

const moveTo = ({ x, y }: Point): object => ({
  type: 'pointerMove',
  duration: 0,
  x: Math.round(x),
  y: Math.round(y),
});

/** The driver's mouse. */
export class Mouse {
  /** Chromium's and WebKit's drivers count from the top frame's corner. By the standard, it is the current frame's. */
  readonly countsFromTop: boolean;
  #isHeld = false;

  constructor(private readonly driver: Browser) {
    this.countsFromTop = driver.isChromium || isWebKit(driver);
  }

  /** Moves there, and clicks each of these buttons. */
  press(point: Point, buttons: number[]): Promise<void> {
    const clicks = buttons.flatMap((button) => [
      { type: 'pointerDown', button },
      { type: 'pointerUp', button },
    ]);
    // WebKit's driver leaves out a move to where the pointer is, though the page under it may be a new one.
    const nudge =
      clicks.length === 0 && isWebKit(this.driver) ? [moveTo({ ...point, x: Math.abs(point.x - 1) })] : [];
    return this.#perform(...nudge, moveTo(point), ...clicks);
  }

  /** A real mouse is moving before it gets anywhere. Tooltips wait for that, to tell it from a finger or a key. */
  async stir(): Promise<void> {
    await this.#perform({ ...moveTo({ x: 1, y: 0 }), origin: 'pointer' }).catch((error: unknown) => {
      if (!/out of bounds/i.test(String(error))) throw error;
    });
  }

  /** A click, with the work done while the button is down. */
  async clickAround(point: Point, work: () => Promise<void>): Promise<void> {
    await this.#perform(moveTo(point), { type: 'pointerDown', button: 0 });
    this.#isHeld = true;
    await work().finally(() => unlessOutOfReach(this.#release(), undefined));
  }

  async #release(...before: object[]): Promise<void> {
    await this.#perform(...before, { type: 'pointerUp', button: 0 });
    this.#isHeld = false;
  }

  /** A dialog that a press opened has kept its release from the driver, which would leave out the next press. */
  async releaseIfHeld(): Promise<void> {
    if (this.#isHeld) await this.#release(moveTo({ x: 0, y: 0 }));
  }

  wheel({ x, y }: Point, deltaX: number, deltaY: number): Promise<void> {
    const turn = Object.fromEntries(
      Object.entries({ x, y, deltaX, deltaY }).map(([name, value]) => [name, Math.round(value)]),
    );
    return this.driver.performActions([
      { type: 'wheel', id: 'kraken-wheel', actions: [{ type: 'scroll', ...turn }] },
    ]);
  }

  /** One part of a drag. ChromeDriver forgets between two commands which button is held, so it is told through DevTools. */
  async drag(phase: 'press' | 'move' | 'release', point: Point): Promise<void> {
    if (phase === 'press') await this.#perform(moveTo(point));
    if (!this.driver.isChromium)
      return this.#perform(
        phase === 'move'
          ? moveTo(point)
          : { type: phase === 'press' ? 'pointerDown' : 'pointerUp', button: 0 },
      );
    await this.driver.sendCommand('Input.dispatchMouseEvent', {
      type: { press: 'mousePressed', move: 'mouseMoved', release: 'mouseReleased' }[phase],
      ...point,
      button: 'left',
      buttons: phase === 'release' ? 0 : 1,
      clickCount: phase === 'move' ? 0 : 1,
      force: phase === 'release' ? 0 : 0.5,
    });
  }

  #perform(...actions: object[]): Promise<void> {
    return this.driver.performActions([{ type: 'pointer', id: 'kraken-mouse', actions }]);
  }
}
