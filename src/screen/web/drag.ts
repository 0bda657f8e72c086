import { setTimeout as delay } from 'node:timers/promises';
import { StepError } from '../../common/errors/step-errors.js';
import { actOn, findOne } from '../act.js';
import { describeTarget, type Target } from '../locator.js';
import { severalMatches } from '../misses.js';
import { retry, withoutRetry } from '../retry.js';
import type { Match } from '../screen.js';
import { unlessOutOfReach } from './driver-errors.js';
import type { Point } from './boxes.js';
import type { ScrolledPlace } from './page/scrolling.js';
import type { WebScreen } from './web-screen.js';

/** In pixels. Browsers and libraries begin a drag only after the pointer has moved a little. */
const FIRST_MOVES = [4, 8, 14];
const MOVES_IN_A_LINE = 8;
/** Libraries look at the pointer on a timer, and need to have seen it over the target. */
const REST = 60;
/** Some begin a drag only after the button has been held still. */
const HOLD = 300;
const MOST_APPROACHES = 4;

function between(from: Point, to: Point, share: number): Point {
  return { x: Math.round(from.x + (to.x - from.x) * share), y: Math.round(from.y + (to.y - from.y) * share) };
}

const distance = (from: Point, to: Point): number => Math.hypot(to.x - from.x, to.y - from.y);

/** An element, and the place in it. */
type Destination = [Match, Target];

async function orItsRow(screen: WebScreen, match: Match): Promise<Match> {
  const row = await screen.frames.call(match.frames, 'rowDraggedBy', match.handle);
  return row ? { ...row, frames: match.frames } : match;
}

async function destinationOf(
  screen: WebScreen,
  source: Match,
  match: Match,
  to: Target,
): Promise<Destination> {
  if (to.position) return [await orItsRow(screen, match), to];
  const area = await screen.frames.call(match.frames, 'dropAreaOf', match.handle, source.handle);
  return area
    ? [
        { ...match, handle: area.handle, isText: false },
        { ...to, position: area.position },
      ]
    : [match, to];
}

/** The target, if it is shown before the drag. Some pages show where to drop only once something is dragged. */
async function earlyTarget(
  screen: WebScreen,
  source: Match,
  to: Target,
  isLast: boolean,
): Promise<[Destination, Point] | undefined> {
  const { matches } = await screen.find({ ...to, purpose: 'see' });
  if (!matches.some(({ usable }) => usable)) return undefined;
  const match = await findOne(screen, { ...to, purpose: 'see', explains: isLast });
  const destination = await destinationOf(screen, source, match, to);
  return [destination, await screen.pointer.aim(...destination, { mayBeDisabled: true })];
}

interface Carrying {
  at: () => Point;
  move: (point: Point) => Promise<void>;
  isLine: boolean;
}

function dropPlace(screen: WebScreen, to: Target, early: Destination | undefined): Promise<[Match, Point]> {
  const placeIn = async (match: Match, place = to): Promise<[Match, Point]> => [
    match,
    await screen.pointer.aim(match, place, { mayBeDisabled: true, isDrop: true }),
  ];
  // A copy of the dragged thing may have the target's name, so the target found before comes first.
  return retry(
    screen.host.waitTimeout,
    async (explains) =>
      (early && (await unlessOutOfReach(placeIn(...early), undefined))) ??
      placeIn(await findOne(screen, { ...to, purpose: 'see', explains }, { mayBeBlocked: true })),
  );
}

/** Near a list's edge, a library scrolls the list, and so takes the target from under the pointer. */
async function carryTo(
  screen: WebScreen,
  to: Target,
  early: Destination | undefined,
  { at, move, isLine }: Carrying,
): Promise<void> {
  for (let approach = 0; approach < MOST_APPROACHES; approach++) {
    const [{ frames, handle }, end] = await dropPlace(screen, to, early);
    const place = (): Promise<ScrolledPlace | undefined> =>
      unlessOutOfReach(screen.frames.call(frames, 'scrolledPlaceOf', handle), undefined);
    const [before, origin] = [await place(), at()];
    const shares = isLine
      ? Array.from({ length: MOVES_IN_A_LINE - 1 }, (_, index) => (index + 1) / MOVES_IN_A_LINE)
      : [2, 1].map((pixels) => 1 - Math.min(pixels / distance(origin, end), 1));
    for (const share of [...shares, 1]) await move(between(origin, end, share));
    await delay(REST);
    await move(end);
    const after = await place();
    if (!before || !after || after.offsets === before.offsets) return;
    await move({ x: Math.round(end.x + before.toMiddle.x), y: Math.round(end.y + before.toMiddle.y) });
    await delay(REST);
    await unlessOutOfReach(screen.frames.call(frames, 'scrollToMiddleOfView', handle), undefined);
  }
  throw new StepError(`${describeTarget(to)} keeps scrolling away during the drag.`);
}

async function requireNoNamesake(screen: WebScreen, source: Match, from: Target): Promise<void> {
  if (from.scopes.length > 0 || from.locator.kind !== 'any') return;
  const all = await screen.frames.call(
    source.frames,
    'namesakesOfDragged',
    source.handle,
    from.locator.value,
  );
  if (all.length > 0) throw severalMatches(screen, from, all);
}

/** One gesture, with the button held from the press on `from` to the release on `to`. */
export function drag(screen: WebScreen, from: Target, to: Target): Promise<void> {
  const { driver, frames, pointer, keyboard } = screen;
  const { mouse } = pointer;
  return actOn(screen, from, 'point', async (named, isLast) => {
    await requireNoNamesake(screen, named, from);
    const source = await orItsRow(screen, named);
    const [early, earlyPoint] = (await earlyTarget(screen, source, to, isLast)) ?? [];
    await pointer.announce(source);
    let at: Point | undefined;
    let wasCarried = false;
    const move = (point: Point): Promise<void> => mouse.drag('move', (at = point));
    try {
      const start = await pointer.guarded(source, from, 'drag', (point) => mouse.drag('press', (at = point)));
      await withoutRetry(async () => {
        if (!driver.isChromium) await frames.call(source.frames, 'carryHtmlDrags');
        await frames.call(source.frames, 'watchPickUp', source.handle);
        // Within one element, such as a canvas, the pointer moves in small steps. Between elements, such steps would trigger what lies on the way.
        const isLine = early?.[0].handle === source.handle || to.position !== undefined;
        if (early?.[0].handle !== source.handle) await delay(HOLD);
        const heading =
          earlyPoint && distance(start, earlyPoint) > 0 ? earlyPoint : { x: start.x + 100, y: start.y };
        const length = distance(start, heading);
        for (const pixels of FIRST_MOVES) await move(between(start, heading, Math.min(pixels / length, 1)));
        await delay(REST);
        await carryTo(screen, to, early, { move, at: () => at ?? start, isLine }).catch(
          async (error: unknown) => {
            await keyboard.pressCombination('escape').then(() => move(start));
            throw error;
          },
        );
      });
    } finally {
      if (at) await unlessOutOfReach(mouse.drag('release', at), undefined);
      if (at && !driver.isChromium)
        wasCarried = await unlessOutOfReach(frames.call(source.frames, 'stopCarryingHtmlDrags'), false);
    }
    if (await unlessOutOfReach(frames.call(source.frames, 'wasDragRefused'), false))
      throw new StepError(
        `${describeTarget(from)} was not picked up: the page cancelled the drag. If it has a handle, drag that.`,
      );
    if (wasCarried && early && String(early[0].frames ?? []) !== String(source.frames ?? []))
      throw new StepError('Only Chrome, Chromium and Edge can take an HTML drag into another frame.');
    await unlessOutOfReach(frames.call(source.frames, 'awaitLanding'), undefined);
  });
}
