// Moves one virtual list to a place, and waits for it to follow.
import { pointIn } from '../boxes.js';
import { lookAgain, rectOf } from './memo.js';
import { FAINTEST, opacityOf } from './paint.js';
import { nextFrame, until } from './time.js';
import { extentOf, scrollerOf, spanOf, textIn, type Layout, type VirtualList } from './virtual-lists.js';

const MOST_WHEEL_TURNS = 12;
const MOST_FRAMES_TO_SETTLE = 10;
/** In milliseconds. */
const [BEFORE_NUDGE, LONGEST_FADE] = [100, 2000];

/** Places count from the start of the list's box, so they stay the same while it is scrolled. */
export class ListMotion {
  hasMoved = false;

  constructor(private readonly list: VirtualList & Layout) {}

  /** Where the list's box starts on the screen now. */
  origin(): number {
    const scroller = scrollerOf(this.list);
    return scroller ? extentOf(this.list, scroller).start : 0;
  }

  /** The place that is at the start of the view. */
  position(): number {
    const scroller = scrollerOf(this.list);
    return scroller ? spanOf(scroller.box, this.list.axis).start - this.origin() : 0;
  }

  async moveTo(place: number): Promise<void> {
    const isAcross = this.list.axis === 'x';
    const element = scrollerOf(this.list)?.element;
    const [from, distance] = [this.position(), place - this.position()];
    if (!element || Math.abs(distance) < 1) return;
    this.hasMoved = true;
    if (this.list.scroller.isScripted) await this.#turnWheel(place);
    if (this.position() === from)
      element.scrollBy({ [isAcross ? 'left' : 'top']: distance, behavior: 'instant' });
    lookAgain();
  }

  /** Each library has its own idea of how far a turn goes. */
  async #turnWheel(place: number): Promise<void> {
    const { box, axis, scroller } = this.list;
    const { x: clientX, y: clientY } = pointIn(scroller.box);
    for (
      let [turn, gain] = [0, 1];
      turn < MOST_WHEEL_TURNS && Math.abs(place - this.position()) >= 2;
      turn++
    ) {
      const [before, delta] = [this.position(), (place - this.position()) / gain];
      const event = { [axis === 'x' ? 'deltaX' : 'deltaY']: delta, clientX, clientY };
      box.dispatchEvent(
        new WheelEvent('wheel', { ...event, bubbles: true, cancelable: true, composed: true }),
      );
      await this.settle();
      if (this.position() === before) return;
      if (turn === 0 || Math.sign(gain) !== Math.sign((this.position() - before) / delta))
        gain = (this.position() - before) / delta;
    }
  }

  /** Cells may be filled, and rows measured, some frames after they are drawn. */
  async settle(): Promise<void> {
    const state = (): string => `${this.origin()} ${rectOf(this.list.box).height} ${textIn(this.list.box)}`;
    await nextFrame();
    for (let [frame, before] = [0, '']; frame < MOST_FRAMES_TO_SETTLE && before !== state(); frame++) {
      before = state();
      await nextFrame();
    }
  }

  /** Rows may fade in. */
  async awaitFades(): Promise<void> {
    const isFadingIn = ({ effect, playState }: Animation): boolean => {
      const target = effect instanceof KeyframeEffect && !effect.pseudoElement ? effect.target : null;
      return (
        playState === 'running' &&
        Number.isFinite(effect?.getComputedTiming().endTime) &&
        !!target &&
        opacityOf(target) < FAINTEST &&
        textIn(target).trim() !== ''
      );
    };
    await until(() => !this.list.box.getAnimations({ subtree: true }).some(isFadingIn), LONGEST_FADE);
  }

  /** A person's scrolling comes as many events, and some lists go on loading until they have had a second one. */
  async waitUntil(holds: () => boolean, milliseconds: number): Promise<void> {
    await until(holds, Math.min(milliseconds, BEFORE_NUDGE));
    if (holds() || milliseconds <= BEFORE_NUDGE) return;
    const place = this.position();
    if (!this.list.scroller.isScripted) {
      await this.moveTo(place + (place < 2 ? 2 : -2));
      await nextFrame();
      await this.moveTo(place);
      await this.settle();
    }
    await until(holds, milliseconds - BEFORE_NUDGE);
  }
}
