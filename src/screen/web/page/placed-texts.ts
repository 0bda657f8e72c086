// Texts by where they are on the screen.
import { holds, pointIn, type Box } from '../boxes.js';
import { rectOf, styleOf } from './memo.js';
import type { Part } from './parts.js';
import { isShown } from './shown.js';
import { piecesOf, type Piece } from './text-pieces.js';
import { ancestorsOf, childrenOf, isElement } from './tree.js';

/** In pixels. */
export const LEEWAY = 2;

export interface Placed extends Piece {
  box: Box;
}

export const placedIn = (element: Element): Placed[] =>
  piecesOf(element)
    .filter(({ isFromCss }) => !isFromCss)
    .map((piece) => ({ ...piece, box: piece.lines?.[0] ?? rectOf(piece.element) }));

export const isInColumn = (one: Box, other: Box): boolean =>
  Math.abs(one.left - other.left) <= LEEWAY || Math.abs(pointIn(one).x - pointIn(other).x) <= LEEWAY;
export const sizeOf = (text: Element): number => parseFloat(styleOf(text).fontSize);

/** Those of the texts that start in the area, with all else in the block that lies there. */
export function partIn(block: Element, texts: Placed[], area: Box): Part {
  const isInside = ({ box }: Placed): boolean => holds(area, { x: box.left + LEEWAY, y: pointIn(box).y });
  const holdersOf = (some: Placed[]): Set<Node> =>
    new Set(some.flatMap(({ node, element }) => [node ?? element, element, ...ancestorsOf(element)]));
  const [inside, outside] = [
    holdersOf(texts.filter(isInside)),
    holdersOf(texts.filter((each) => !isInside(each))),
  ];
  const nodesIn = (element: Element): Node[] =>
    childrenOf(element).flatMap((node) => {
      if (!isElement(node)) return inside.has(node) ? [node] : [];
      if (outside.has(node)) return inside.has(node) ? nodesIn(node) : [];
      return inside.has(node) || (isShown(node) && holds(area, pointIn(rectOf(node)))) ? [node] : [];
    });
  return { element: block, only: nodesIn(block) };
}
