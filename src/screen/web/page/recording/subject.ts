// From the element that an event names to what a person meant to point at.
import { plainText } from '../../../../common/text/normalize.js';
import type { ElementName } from '../../../outline.js';
import type { Purpose } from '../../../screen.js';
import { heightOf, widthOf, type Point } from '../../boxes.js';
import { rectOf } from '../memo.js';
import { nameOf, readableNameOf } from '../naming.js';
import { isControl } from '../roles.js';
import { ancestorsOf, childrenOf, closest, isText } from '../tree.js';

export interface Subject {
  element: Element;
  name: ElementName;
}

/** In square pixels. In anything larger, the place of a click matters. */
export const LARGE = 200 * 150;

export const areaOf = (element: Element): number => widthOf(rectOf(element)) * heightOf(rectOf(element));

const isByWords = ({ name }: ElementName): boolean => !/^([.#[]|css=)/.test(name);

export function subjectAt(hit: Element, point: Point, purpose: Purpose): Subject {
  const control = closest(hit, (each) => isControl(each) || each.matches('label, summary'));
  if (control) return { element: control, name: nameOf(control, purpose) };
  const hasText = childrenOf(hit).some((node) => isText(node) && plainText(node.data) !== '');
  if (hit.localName === 'canvas' || (!hasText && areaOf(hit) > LARGE)) {
    const { left, top } = rectOf(hit);
    const position = {
      x: Math.max(0, Math.round(point.x - left)),
      y: Math.max(0, Math.round(point.y - top)),
    };
    return { element: hit, name: { ...nameOf(hit, purpose, true), position } };
  }
  // An icon or a shape is often named by the small thing around it.
  const around = [hit, ...ancestorsOf(hit, 4).filter((each) => areaOf(each) <= LARGE)];
  const named = around.flatMap((element) => {
    const name = readableNameOf(element, purpose);
    return name ? [{ element, name }] : [];
  });
  const isSameThing = ({ element }: Subject): boolean =>
    element === hit || hit instanceof SVGElement || areaOf(element) <= 4 * areaOf(hit);
  return (
    named.filter(isSameThing).find(({ name }) => isByWords(name)) ??
    named.find(isSameThing) ?? { element: hit, name: nameOf(hit, purpose) }
  );
}
