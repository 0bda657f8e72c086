import { hasFault } from '../../common/errors/driver-faults.js';
import { isWebKit } from '../driver/browser-limits.js';
import { ScreenChanged } from '../retry.js';
import type { ElementReference, EngineClient, Result } from './engine-client.js';
import type { Methods } from './page/engine.js';

const HOLDS_FOCUS = 'return document.activeElement !== document.body || document.body.isContentEditable';
const NO_NOTICES = 'DISABLE_WEBDRIVERIO_DEPRECATION_WARNINGS';

let [framesBeingEntered, noticesWereOff] = [0, false];

/** Visits other frames, and always brings the driver back to the one that the user is in. */
export class Frames {
  /** The switches back to a frame that an open dialog has prevented, the last one first. */
  readonly #owed: (() => Promise<unknown>)[] = [];

  constructor(private readonly engine: EngineClient) {}

  /** Makes those switches, once the dialog has been answered. */
  async restore(): Promise<void> {
    for (let move = this.#owed[0]; move; move = this.#owed[0]) {
      await move().catch((error: unknown) => {
        if (hasFault(error, 'dialog-open')) throw error;
      });
      this.#owed.shift();
    }
  }

  /** Does the work in the frame at the end of this path of handles. */
  async inside<T>([frame, ...deeper]: string[] = [], work: () => Promise<T>): Promise<T> {
    await this.restore();
    if (frame === undefined) return work();
    const reference = await this.enter(frame);
    try {
      const result = await this.inside(deeper, work);
      // ChromeDriver goes on silently in the top frame when the current one has been removed.
      if (deeper.length === 0 && (this.engine.isTop || frame.startsWith(`${this.engine.document}:`)))
        throw new ScreenChanged();
      return result;
    } catch (error) {
      // Firefox has one code for a closed tab and for a frame that has been removed.
      const isTabOpen = (): Promise<unknown> => this.engine.driver.getWindowHandle().catch(() => false);
      throw hasFault(error, 'tab-closed') && (await isTabOpen()) ? new ScreenChanged() : error;
    } finally {
      await this.#moveBack(() => this.#leave(reference));
    }
  }

  call<Name extends keyof Methods>(
    path: string[] | undefined,
    method: Name,
    ...args: Parameters<Methods[Name]>
  ): Promise<Result<Name>> {
    return this.inside(path, () => this.engine.call(method, ...args));
  }

  /** Does the work in each document around the current frame. It gets the handle of the frame that leads back. */
  async around(order: 'outward' | 'inward', work: (frame: string) => Promise<void>): Promise<void> {
    const address = await this.engine.call('ownAddress');
    if (this.engine.isTop) return;
    await this.engine.driver.switchToParentFrame();
    const frame = await this.engine.call('frameAt', address);
    if (frame === undefined) throw new ScreenChanged();
    try {
      const { isTop } = this.engine;
      if (order === 'outward') await work(frame);
      if (!isTop) await this.around(order, work);
      if (order === 'inward') await work(frame);
    } finally {
      await this.#moveBack(() => this.enter(frame));
    }
  }

  /** Moves into a frame of the current document, and stays there. */
  async enter(frame: string): Promise<ElementReference> {
    const reference = await this.engine.referenceTo(frame);
    // WebdriverIO's switchFrame makes several more round trips. It silences the protocol's own command in this same way.
    if (framesBeingEntered++ === 0) noticesWereOff = NO_NOTICES in process.env;
    process.env[NO_NOTICES] = 'true';
    try {
      await this.engine.driver.switchToFrame(reference);
    } finally {
      if (--framesBeingEntered === 0 && !noticesWereOff) delete process.env[NO_NOTICES];
    }
    return reference;
  }

  /** WebKit's driver takes the focus along to whichever frame it goes to, so a frame that had it gets it back. */
  async #leave(frame: ElementReference): Promise<void> {
    const { driver } = this.engine;
    const hadFocus: unknown =
      isWebKit(driver) && (await driver.executeScript(HOLDS_FOCUS, []).catch(() => false));
    await driver.switchToParentFrame();
    if (hadFocus)
      await driver.executeScript('arguments[0].contentWindow.focus()', [frame]).catch(() => undefined);
  }

  async #moveBack(move: () => Promise<unknown>): Promise<void> {
    this.#owed.push(move);
    await this.restore().catch(() => undefined);
  }
}
