// Where a drag ended. A sortable list has by then moved the dragged item under the pointer, so its old layout decides.
import type { ElementName } from '../../../outline.js';
import { holds, type Box, type Point } from '../../boxes.js';
import { rectOf, styleOf } from '../memo.js';
import { ancestorsOf, contains, isElement } from '../tree.js';
import { areaOf, LARGE, subjectAt } from './subject.js';

const MOST_NEIGHBOURS = 200;

export interface Layout {
  source: Element;
  /** The source and what is around it, each with what came before it and with the places of its like. */
  levels: { item: Element; before: Element | null; neighbours: [Element, Box][] }[];
}

export function layoutAround(source: Element): Layout {
  const levels = [source, ...ancestorsOf(source, 3)].map((item) => ({
    item,
    before: item.previousElementSibling,
    neighbours: [...(item.parentNode?.childNodes ?? [])]
      .filter(isElement)
      .filter((each) => each !== item && each.localName === item.localName)
      .slice(0, MOST_NEIGHBOURS)
      .map((each): [Element, Box] => [each, rectOf(each)]),
  }));
  return { source, levels };
}

export function destinationOf({ source, levels }: Layout, point: Point): ElementName | undefined {
  const moved = levels.find(({ item, before }) => item.previousElementSibling !== before);
  const displaced = moved?.neighbours.find(([each, box]) => each.isConnected && holds(box, point))?.[0];
  // The dragged thing, or a copy of it, often lies under the pointer.
  const isDragged = (each: Element): boolean =>
    [each, ...ancestorsOf(each, 4)].some(
      (around) =>
        around === (moved?.item ?? source) ||
        (source.textContent !== '' &&
          around.textContent === source.textContent &&
          areaOf(around) < 8 * areaOf(source)),
    ) || styleOf(each).pointerEvents === 'none';
  const under = document.elementsFromPoint(point.x, point.y);
  const isDrawing =
    under[0] === source && (source.localName === 'canvas' || (!moved && areaOf(source) > LARGE));
  const hit =
    displaced ?? (isDrawing ? source : under.find((each) => !isDragged(each) && !contains(source, each)));
  return hit && subjectAt(hit, point, 'see').name;
}
