// Sums up how a part of the page looks, without a picture. Two sums differ if the pictures probably would.
import { MASK_SLACK } from '../../../common/pictures/mask-slack.js';
import { around, grown, hasArea, holdsBox, intersection, viewportBox, type Box } from '../boxes.js';
import { clipAround, partInView } from './clipping.js';
import { withoutEndlessAnimations } from './for-pictures.js';
import { rectOf, styleOf } from './memo.js';
import { opacityOf, paintsBox } from './paint.js';
import { PSEUDO_ELEMENTS, pseudoStyleOf } from './pseudo-elements.js';
import { isReplaced, isShape, linesOf, whyBoxIsHidden, whyTextIsHidden } from './shown.js';
import { childrenOf, closest, isRoot, isTag, isText, subtreeOf } from './tree.js';

const PAINT = [
  'color',
  'background',
  'border-color',
  'box-shadow',
  'outline',
  'font',
  'text-decoration',
  'filter',
  'fill',
  'stroke',
  'content',
];
const SAMPLES = 64;

const lastPixels = new WeakMap<Element, number>();
let sampler: CanvasRenderingContext2D | null | undefined;

function pixelsOf(canvas: HTMLCanvasElement): number | undefined {
  sampler ??= new OffscreenCanvas(SAMPLES, SAMPLES).getContext('2d') as CanvasRenderingContext2D | null;
  if (!sampler) return undefined;
  try {
    sampler.clearRect(0, 0, SAMPLES, SAMPLES);
    sampler.imageSmoothingQuality = 'high';
    sampler.drawImage(canvas, 0, 0, SAMPLES, SAMPLES);
    const sum = sampler
      .getImageData(0, 0, SAMPLES, SAMPLES)
      .data.reduce((all, each) => (all * 31 + each) | 0, 0);
    // WebGL's pixels can be read only in the frame that has drawn them.
    if (sum !== 0 || (lastPixels.get(canvas) && canvas.getContext('2d'))) lastPixels.set(canvas, sum);
    return lastPixels.get(canvas) ?? 0;
  } catch {
    // A picture of another origin has spoilt it for reading.
    sampler = undefined;
    return undefined;
  }
}

function paintOf(element: Element): unknown[] {
  const styles = [styleOf(element), ...PSEUDO_ELEMENTS.flatMap((each) => pseudoStyleOf(element, each) ?? [])];
  const { value, checked, currentSrc } = element as Partial<HTMLInputElement & HTMLImageElement>;
  return [
    styles.map((style) => PAINT.map((name) => style.getPropertyValue(name))),
    [opacityOf(element), value, checked, currentSrc, element.getAttribute('d')],
    isTag(element, 'canvas') && pixelsOf(element),
  ];
}

function drawsBox(element: Element): boolean {
  const draws =
    paintsBox(element) ||
    isReplaced(element) ||
    isShape(element) ||
    PSEUDO_ELEMENTS.some((each) => pseudoStyleOf(element, each));
  return draws && (isRoot(element) || !whyBoxIsHidden(element));
}

/** Gives a function that lists what is drawn in an element's box or in the window, but for these masks. */
export function drawnThings(masks: Element[]): (subject: Element | null) => Map<string, Element> {
  // A page may put a new, wider element in the place of a masked one.
  const masked = masks.map((mask) => grown(rectOf(mask), MASK_SLACK, 1));
  const thingsIn = (subject: Element | null): Map<string, Element> => {
    const region = subject ? rectOf(subject) : viewportBox();
    const placeOf = ({ left, top, right, bottom }: Box): number[] =>
      [left - region.left, top - region.top, right - left, bottom - top].map(Math.round);
    const things = new Map<string, Element>();
    for (const element of subtreeOf(document.documentElement)) {
      const texts = childrenOf(element)
        .filter(isText)
        .filter(({ data }) => data.trim());
      if (!isRoot(element) && texts.length === 0 && !hasArea(intersection(rectOf(element), region))) continue;
      const shown = texts.filter((text) => !whyTextIsHidden(text));
      const boxes = [...(drawsBox(element) ? [rectOf(element)] : []), ...shown.flatMap(linesOf)];
      const parts = boxes
        .map((box) => intersection(partInView(box, clipAround(element)), region))
        .filter(hasArea);
      if (parts.every((part) => masked.some((mask) => holdsBox(mask, part)))) continue;
      if (closest(element, (each) => masks.includes(each))) continue;
      const look = [placeOf(around(boxes)), paintOf(element)];
      things.set(JSON.stringify([element.localName, shown.map(({ data }) => data), look]), element);
    }
    return things;
  };
  return (subject) => withoutEndlessAnimations(() => thingsIn(subject));
}
