import { heightOf, widthOf, type Box } from '../boxes.js';
import { rectOf, styleOf } from './memo.js';

function pixels(length: string, whole: number): number {
  return length.endsWith('%') ? (parseFloat(length) * whole) / 100 : parseFloat(length);
}

function boxOfPath(path: string, box: Box): Box | undefined {
  const [, shape, list = ''] = /^(inset|circle|ellipse|polygon)\(([^()]*)\)/.exec(path) ?? [];
  const [width, height] = [widthOf(box), heightOf(box)];
  const [sizes = ''] = list.split(/ ?\b(?:round|at) /);
  if (shape === 'inset') {
    const [top = '0', right = top, bottom = top, left = right] = sizes.split(' ');
    return {
      left: box.left + pixels(left, width),
      top: box.top + pixels(top, height),
      right: box.right - pixels(right, width),
      bottom: box.bottom - pixels(bottom, height),
    };
  }
  if (shape === 'polygon') {
    const corners = list.split(', ').filter((corner) => corner.includes(' '));
    const xs = corners.map((corner) => box.left + pixels(corner.split(' ')[0] ?? '', width));
    const ys = corners.map((corner) => box.top + pixels(corner.split(' ')[1] ?? '', height));
    return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
  }
  const isEmpty = sizes.split(' ').some((radius) => parseFloat(radius) === 0);
  return isEmpty ? { left: box.left, top: box.top, right: box.left, bottom: box.top } : undefined;
}

function boxOfRect(rect: string, box: Box): Box {
  const [top, right, bottom, left] = rect.slice('rect('.length).split(/,? /).map(parseFloat);
  const edge = (offset: number | undefined, from: number, auto: number): number =>
    offset === undefined || Number.isNaN(offset) ? auto : from + offset;
  return {
    left: edge(left, box.left, box.left),
    top: edge(top, box.top, box.top),
    right: edge(right, box.left, box.right),
    bottom: edge(bottom, box.top, box.bottom),
  };
}

/** The bounds of the element's `clip-path` and `clip`. A shape that cannot be measured clips nothing. */
export function clipShapesOf(element: Element): Box[] {
  const style = styleOf(element);
  const path = style.clipPath === 'none' ? undefined : boxOfPath(style.clipPath, rectOf(element));
  const rect = /absolute|fixed/.test(style.position) ? style.getPropertyValue('clip') : 'auto';
  if (!path && rect === 'auto') return [];
  if (style.display === 'contents') return [];
  return [...(path ? [path] : []), ...(rect.startsWith('rect') ? [boxOfRect(rect, rectOf(element))] : [])];
}
