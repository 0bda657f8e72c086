// Sees where a press lands. One that would land on anything but its target is kept from the page, so it can be tried again.
import type { Gesture } from '../../screen.js';
import { aim, nameCover, type Aim, type AimRequest } from './aim.js';
import { holds } from '../boxes.js';
import { hitAt } from './covers.js';
import { isEnabled } from './field-state.js';
import { elementOf } from './handles.js';
import { listen, stopListening, swallow } from './listen.js';
import { isRendered } from './paint.js';
import { reaches, reachesForHover } from './reach.js';
import { isPressable } from './roles.js';
import { areasOf } from './shown.js';
import { nextTask, until } from './time.js';
import { closest, isElement } from './tree.js';

export type Receipt =
  | { outcome: 'arrived' }
  /** Nothing was delivered. */
  | { outcome: 'held back'; problem: string }
  /** Something was delivered, or may have been, and it was not what the step meant. */
  | { outcome: 'lost'; problem: string };

const PRESS = [
  'pointerdown',
  'mousedown',
  'touchstart',
  'touchend',
  'pointerup',
  'mouseup',
  'click',
  'auxclick',
  'dblclick',
  'contextmenu',
];
const PATIENCE = 500;

interface Guard {
  token: string;
  gesture: Gesture | 'drag';
  receipt?: Receipt;
  presses: Event[];
  /** Why the button's release made no click. */
  slip?: string;
}

let guard: Guard | undefined;

function guardPress(state: Guard, target: Element): (event: Event, at: Element) => void {
  let markup = '';
  const isTwin = (element: Element): boolean => !target.isConnected && element.outerHTML === markup;
  return (event, at) => {
    const point = { x: (event as MouseEvent).clientX, y: (event as MouseEvent).clientY };
    const isOnTarget = (): boolean =>
      isElement(at) && (reaches(target, at) || (at.shadowRoot !== null && reaches(target, hitAt(point))));
    if (!state.receipt) {
      const problem = !target.isConnected
        ? 'keeps being redrawn'
        : !isOnTarget()
          ? `is covered by ${nameCover(at)}`
          : !isEnabled(target)
            ? 'is disabled'
            : undefined;
      state.receipt = problem ? { outcome: 'held back', problem } : { outcome: 'arrived' };
      if (closest(target, (each) => isPressable(each) || each.hasAttribute('onclick')))
        markup = target.outerHTML;
    }
    if (state.receipt.outcome === 'held back') return swallow(event);
    // WebKit's driver lets go of the left button after pressing the right one, which would also click.
    if (
      state.gesture === 'right-click' &&
      /up$|^click$/.test(event.type) &&
      (event as MouseEvent).button === 0
    )
      return swallow(event);
    if (state.gesture !== 'click' || markup === '') return;
    if (event.type.endsWith('down')) state.presses.push(event);
    if (event.type === 'pointerup' && !isOnTarget()) {
      const areas = target.isConnected && isRendered(target) ? areasOf(target) : [];
      if (closest(at, isTwin)) state.slip = 'was redrawn';
      else if (areas.length > 0 && !areas.some(({ box }) => holds(box, point))) state.slip = 'moved';
    }
    if (event.type === 'click' && (isOnTarget() || closest(at, isTwin))) state.slip = undefined;
  };
}

/** Aims, and then watches for the gesture. */
export async function aimAndGuard(
  handle: string,
  request: AimRequest,
  gesture: Guard['gesture'],
  token: string,
): Promise<Aim> {
  stopListening();
  const aimed = await aim(handle, request);
  if (aimed.problem !== undefined) return aimed;
  const [target, state]: [Element, Guard] = [elementOf(handle), (guard = { token, gesture, presses: [] })];
  const hears =
    gesture === 'hover'
      ? listen(
          ['pointerover', 'pointermove'],
          (_event, at) =>
            void (
              isElement(at) &&
              [at, hitAt(aimed.point)].some((hit) => reachesForHover(target, hit)) &&
              (state.receipt = { outcome: 'arrived' })
            ),
        )
      : listen(PRESS, guardPress(state, target));
  if (!hears) state.receipt = { outcome: 'arrived' };
  return aimed;
}

/** In a document that came after the aim, a press has landed on the wrong page only if this one has had one. */
function receiptOfNewPage(presses: number): Receipt {
  const counted = (performance as Partial<Performance>).eventCounts?.get('pointerdown') ?? 0;
  return counted === presses && !guard && presses > 0
    ? {
        outcome: 'lost',
        problem: 'was on a page that went away just before the click, which landed on the next page',
      }
    : { outcome: 'arrived' };
}

export async function pointerReceipt(token: string, presses: number): Promise<Receipt> {
  const state = guard;
  if (state?.token !== token) return receiptOfNewPage(presses);
  await until(() => state.receipt, PATIENCE);
  stopListening();
  // A page that cancels the press acts on it, and needs no click.
  if (state.slip && !state.presses.some((press) => press.defaultPrevented))
    return {
      outcome: 'lost',
      problem: `${state.slip} between the press and the release of the button, so it got no click`,
    };
  if (state.gesture === 'hover')
    return state.receipt ?? { outcome: 'held back', problem: 'was not reached by the pointer' };
  // A receipt stands for the wait in driver/settling.ts.
  if (state.receipt?.outcome === 'arrived') await nextTask();
  return state.receipt ?? { outcome: 'lost', problem: 'did not get the press of the button' };
}
