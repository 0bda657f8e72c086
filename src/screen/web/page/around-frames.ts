// Works out a frame's surroundings, in the document that it lies in.
import {
  around,
  boxAround,
  EVERYWHERE,
  hasArea,
  holdsBox,
  intersection,
  pointIn,
  type Box,
} from '../boxes.js';
import { clipAround, reachablePart } from './clipping.js';
import { pointInFrame } from './frame-paint.js';
import { possibleCovers } from './layers.js';
import { rectOf } from './memo.js';
import { opaqueCoverOver } from './opaque-covers.js';
import { isOutOfFlow, PSEUDO_ELEMENTS, pseudoBoxOf, pseudoStyleOf } from './pseudo-elements.js';
import { surroundings, type Surroundings } from './surroundings.js';
import { ancestorsOf, contains } from './tree.js';

const MOST_COVERS = 30;

function pseudoBoxesOf(element: Element): Box[] {
  return PSEUDO_ELEMENTS.flatMap((pseudo) => {
    const style = pseudoStyleOf(element, pseudo);
    return (style && isOutOfFlow(style) && pseudoBoxOf(element, style)) || [];
  });
}

export function surroundingsOf(frame: Element): Surroundings {
  const [whole, clip] = [rectOf(frame), clipAround(frame)];
  const reachable = reachablePart(clip);
  const part = intersection(whole, reachable);
  const inFrame = (box: Box): Box =>
    around([0, 1].map((share) => boxAround(pointInFrame(frame, pointIn(box, share, share)))));
  const places = [
    ...(surroundings().covers ?? []).map(({ box }) => box),
    ...possibleCovers(null).flatMap(({ cover, box }) => (contains(cover, frame) ? [] : [box])),
    ...ancestorsOf(frame).flatMap(pseudoBoxesOf),
  ];
  const coverOver = (box: Box): string | undefined => opaqueCoverOver([{ box, clip, element: frame }]);
  const overAll = coverOver(part);
  return {
    part: holdsBox(reachable, whole) ? undefined : inFrame(part),
    covers: overAll
      ? [{ box: EVERYWHERE, by: overAll }]
      : places
          .map((box) => intersection(box, part))
          .filter(hasArea)
          .slice(0, MOST_COVERS)
          .flatMap((box) => {
            const by = coverOver(box);
            return by ? [{ box: inFrame(box), by }] : [];
          }),
  };
}
