import type { Browser } from 'webdriverio';
import type { BrowserControls } from './browser-controls.js';
import { intercept } from './intercept.js';

/** In milliseconds: for how long a picture stands for the screen, if no command has followed it. */
const FRESH_FOR = 50;

/** Takes one driver's pictures, for the report and for the project's code. */
export class Camera {
  /** The window that the driver last switched to. */
  #window: string | undefined;
  #latest: { picture: string; time: number } | undefined;

  constructor(
    private readonly driver: Browser,
    private readonly controls?: BrowserControls,
  ) {
    if (!controls?.picture) return;
    driver.on('command', ({ command, body }) => {
      this.#latest = undefined;
      if (command === 'switchToWindow') this.#window = (body as { handle?: string }).handle;
    });
    intercept(driver, async (name, _args, run) => {
      const picture = name === 'takeScreenshot' && !this.#hasDialog() && (await this.#takeDirectly());
      if (!picture) return run();
      this.#latest = { picture, time: performance.now() };
      return picture;
    });
  }

  /** A PNG of the screen, or undefined while a dialog hides it. One that the project has just taken will do. */
  async take(): Promise<Buffer | undefined> {
    if (this.#hasDialog()) return undefined;
    const latest = this.#latest;
    const isFresh = latest && performance.now() - latest.time < FRESH_FOR;
    const picture = isFresh ? latest.picture : await this.driver.takeScreenshot();
    this.#latest = undefined;
    return Buffer.from(picture, 'base64');
  }

  #hasDialog(): boolean {
    return this.controls?.activity?.hasDialog() === true;
  }

  async #takeDirectly(): Promise<string | undefined> {
    return this.controls?.picture?.(this.#window)?.catch(() => undefined);
  }
}
