import { randomUUID } from 'node:crypto';
import { hasFault } from '../../common/errors/driver-faults.js';
import { StepError } from '../../common/errors/step-errors.js';
import { announceAction, hasActionListener } from '../driver/action-listeners.js';
import { noteSettled } from '../driver/settling.js';
import { ELEMENT_KEY } from '../element-key.js';
import { describeTarget, type Target } from '../locator.js';
import { NotYet, withoutRetry } from '../retry.js';
import type { Gesture, Match } from '../screen.js';
import { isPageOutOfReach, unlessOutOfReach } from './driver-errors.js';
import type { Edits } from './edits.js';
import type { EngineClient } from './engine-client.js';
import type { Frames } from './frames.js';
import type { Mouse } from './mouse.js';
import type { Aim, AimRequest } from './page/aim.js';
import type { Point } from './boxes.js';
import type { Receipt } from './page/pointer-guard.js';

const PRESSES: Record<Gesture, number[]> = {
  click: [0],
  'double-click': [0, 0],
  'right-click': [2],
  hover: [],
  'long press': [0],
};

/** Throws NotYet if no input was delivered, and a StepError if it went astray. */
export function accept(receipt: Receipt, name: string): void {
  if (receipt.outcome === 'held back') throw new NotYet(`${name} ${receipt.problem}`);
  if (receipt.outcome === 'lost') throw new StepError(`${name} ${receipt.problem}.`);
}

class OutOfReach extends NotYet {
  constructor(
    target: Target,
    readonly problem: string,
  ) {
    super(`${describeTarget(target)} ${problem}`);
  }
}

/** Aims at elements, in whatever frame, and confirms that a gesture arrived. */
export class Pointer {
  constructor(
    private readonly engine: EngineClient,
    private readonly frames: Frames,
    readonly mouse: Mouse,
    private readonly edits: Edits,
  ) {}

  /** The point in the mouse's coordinates. Throws NotYet unless input there would reach the element. */
  async aim(
    match: Match,
    target: Target,
    request: AimRequest = {},
    guard?: [Gesture | 'drag', token: string],
  ): Promise<Point> {
    const asked = { isText: match.isText, position: target.position, ...request };
    const pointOf = (aim: Aim): Point => {
      if (aim.problem !== undefined) throw new OutOfReach(target, aim.problem);
      return aim.point;
    };
    const aimed = await (guard
      ? this.frames.call(match.frames, 'aimAndGuard', match.handle, asked, ...guard)
      : this.frames.call(match.frames, 'aim', match.handle, asked));
    if (aimed.problem !== undefined && aimed.wheel) await this.wheel(match.frames, aimed.wheel);
    const through = async (frame: string, pointInFrame: Point): Promise<Point> =>
      pointOf(
        await this.engine.call('aim', frame, { pointInFrame, mayBeDisabled: true, isDrop: request.isDrop }),
      );
    return this.#outwards(pointOf(aimed), match.frames ?? [], through);
  }

  /** The end of a sentence about the element, unless a click would reach it. */
  async whyNotReached(match: Match, target: Target): Promise<string | undefined> {
    try {
      return void (await this.aim(match, target, { mayBeDisabled: true }));
    } catch (error) {
      if (error instanceof OutOfReach) return error.problem;
      throw error;
    }
  }

  /** Carries a point from the frame at this path out to the top. */
  async #outwards(
    inner: Point,
    path: string[],
    through: (frame: string, point: Point) => Promise<Point>,
  ): Promise<Point> {
    let point = inner;
    for (const [level, frame] of [...path.entries()].reverse())
      point = await this.frames.inside(path.slice(0, level), () => through(frame, point));
    if (this.engine.isTop) return point;
    let atTop = point;
    await this.frames.around('outward', async (frame) => {
      atTop = await through(frame, atTop);
    });
    return this.mouse.countsFromTop ? atTop : point;
  }

  /** Turns the wheel at a point of the frame at this path. */
  async wheel(
    path: string[] | undefined,
    { deltaX, deltaY, ...inner }: Point & { deltaX: number; deltaY: number },
  ): Promise<void> {
    const through = async (frame: string, pointInFrame: Point): Promise<Point> => {
      const aim = await this.engine.call('aim', frame, { pointInFrame, mayBeDisabled: true });
      if (aim.problem !== undefined) throw new NotYet(`The frame ${aim.problem}`);
      return aim.point;
    };
    await this.mouse.wheel(await this.#outwards(inner, path ?? [], through), deltaX, deltaY);
  }

  /** For `--spotlight` and owners. What lies in a frame is marked by that frame. */
  async announce({ handle, frames = [] }: Match): Promise<void> {
    const { sessionId } = this.engine.driver;
    if (hasActionListener(sessionId))
      await announceAction({
        sessionId,
        elementId: (await this.engine.referenceTo(frames[0] ?? handle))[ELEMENT_KEY],
      });
  }

  /** Waits until a person could get at a field, which is then used without a click. */
  async approach(field: Match, target: Target): Promise<void> {
    await this.announce(field);
    await this.aim(field, target);
  }

  async perform(match: Match, target: Target, gesture: Gesture): Promise<void> {
    if (match.select && gesture === 'click') return this.#clickOption(match, match.select.handle, target);
    await this.announce(match);
    if (gesture === 'hover') await this.mouse.stir();
    await this.guarded(match, target, gesture, (point) =>
      // The press leaves a field. What the release does, such as reset a form, must not be taken for the effect of that.
      gesture === 'click' && this.edits.areOpen
        ? this.mouse.clickAround(point, () => this.edits.collect())
        : this.mouse.press(point, PRESSES[gesture]),
    );
  }

  /** The browser draws a select's list itself, where only the driver's own click reaches. */
  async #clickOption(option: Match, handle: string, target: Target): Promise<void> {
    if (!option.enabled) throw new NotYet(`${describeTarget(target)} is disabled`);
    const select = { ...option, handle, isText: false };
    await this.announce(select);
    await this.aim(select, target);
    await this.frames.inside(option.frames, async () => {
      const id = (await this.engine.referenceTo(option.handle))[ELEMENT_KEY];
      await withoutRetry(() => this.engine.driver.elementClick(id));
    });
  }

  /** Aims, has `send` deliver the input, and throws unless it arrived. Gives the point. */
  async guarded(
    match: Match,
    target: Target,
    gesture: Gesture | 'drag',
    send: (point: Point) => Promise<unknown>,
  ): Promise<Point> {
    await this.mouse.releaseIfHeld();
    // A guard in a frame cannot hold back a press that the page around it gets. So the pointer must arrive first.
    if (gesture !== 'hover' && (match.frames?.length || !this.engine.isTop))
      await this.guarded(match, target, 'hover', (point) => this.mouse.press(point, []));
    const token = randomUUID();
    const point = await this.aim(
      match,
      target,
      { mayBeDisabled: gesture === 'hover', isHover: gesture === 'hover' },
      [gesture, token],
    ).catch(async (error: unknown) => {
      if (match.frames?.length || !this.engine.isTop)
        await unlessOutOfReach(this.frames.call(match.frames, 'stopListening'), undefined);
      throw error;
    });
    await send(point).catch((error: unknown) => {
      // The input itself may have closed the tab or left the page. If a dialog was open before, no input arrived.
      if (!isPageOutOfReach(error) || hasFault(error, 'dialog-open')) throw error;
    });
    const presses = gesture === 'drag' || gesture === 'double-click' ? 0 : PRESSES[gesture].length;
    accept(
      await this.receipt(() => this.frames.call(match.frames, 'pointerReceipt', token, presses)),
      describeTarget(target),
    );
    return point;
  }

  /** Input that opened a dialog, or left or closed the page, has arrived. */
  async receipt(ask: () => Promise<Receipt>): Promise<Receipt> {
    const { driver } = this.engine;
    noteSettled(driver);
    // A session that was not opened by Kraken may dismiss a dialog at the next command.
    const dismisses = (driver.capabilities as Record<string, unknown>).unhandledPromptBehavior !== 'ignore';
    if (
      dismisses &&
      (await driver.getAlertText().then(
        () => true,
        () => false,
      ))
    )
      return { outcome: 'arrived' };
    return unlessOutOfReach(ask(), { outcome: 'arrived' });
  }
}
