// Whether a picture, a video, a canvas or a shape hides what lies under it.
import { EVERYWHERE, hasArea, heightOf, holds, pointIn, widthOf, type Point } from '../boxes.js';
import { clipAround, partInView } from './clipping.js';
import { isFrameOpaqueAt, type FramePaint } from './frame-paint.js';
import { rectOf, styleOf } from './memo.js';
import { alphaOf, FAINTEST, isDark, isOpaque, paintsBox, showsAsItIs } from './paint.js';
import { isShape, whyBoxIsHidden } from './shown.js';
import { isFrame, isRoot, isTag, subtreeOf } from './tree.js';

type Picture = HTMLImageElement | HTMLVideoElement | HTMLCanvasElement;

const SAMPLES = 16;

function sizeOf(picture: Picture): [number, number] {
  if (isTag(picture, 'img')) return [picture.naturalWidth, picture.naturalHeight];
  return isTag(picture, 'video')
    ? [picture.videoWidth, picture.videoHeight]
    : [picture.width, picture.height];
}

/** At these shares of its width and height, or else all over. One from another origin cannot be read, and counts as opaque. */
function hasOpaquePixels(picture: Picture, at?: Point): boolean {
  if (sizeOf(picture).includes(0)) return false;
  const canvas = Object.assign(document.createElement('canvas'), { width: SAMPLES, height: SAMPLES });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) return true;
  try {
    const [width, height] = at ? sizeOf(picture) : [SAMPLES, SAMPLES];
    const [x, y] = at ? [Math.floor(at.x * width), Math.floor(at.y * height)] : [0, 0];
    context.drawImage(picture, -x, -y, width, height);
    const { data } = context.getImageData(0, 0, at ? 1 : SAMPLES, at ? 1 : SAMPLES);
    return data.every((value, index) => index % 4 !== 3 || value / 255 > 1 - FAINTEST);
  } catch {
    return true;
  }
}

/** Where a point of the screen is in the picture, as shares. */
function placeIn(picture: Picture, { x, y }: Point): Point {
  const [box, [width, height], { objectFit }] = [rectOf(picture), sizeOf(picture), styleOf(picture)];
  const scales = [widthOf(box) / width, heightOf(box) / height] as const;
  const scale = {
    cover: Math.max(...scales),
    contain: Math.min(...scales),
    none: 1,
    'scale-down': Math.min(1, ...scales),
  }[objectFit];
  return {
    x: 0.5 + (x - (box.left + box.right) / 2) / (width * (scale ?? scales[0])),
    y: 0.5 + (y - (box.top + box.bottom) / 2) / (height * (scale ?? scales[1])),
  };
}

function hasOpaqueBackgroundPicture(element: Element): boolean {
  const { backgroundImage, backgroundRepeat, backgroundSize } = styleOf(element);
  const address = /^url\("([^"]*)"\)$/.exec(backgroundImage)?.[1];
  if (!address || !(backgroundRepeat === 'repeat' || /^(cover|100% 100%)$/.test(backgroundSize)))
    return false;
  // The browser has it already, and usually gives it at once.
  const picture = Object.assign(new Image(), { src: address });
  return !picture.complete || hasOpaquePixels(picture);
}

/** A hit test gives a modal dialog for its backdrop too. */
export const isBackdropOf = (element: Element, point: Point): boolean =>
  isTag(element, 'dialog') && !holds(rectOf(element), point);

/** For an element that is drawn at this point. */
export function isOpaqueAt(element: Element, point: Point): boolean {
  if (isBackdropOf(element, point)) return isOpaque(element, '::backdrop');
  if (isOpaque(element)) return true;
  if (!showsAsItIs(element)) return false;
  const { fill, fillOpacity } = styleOf(element);
  if (isShape(element)) return !fill.startsWith('url') && alphaOf(fill) * Number(fillOpacity) > 1 - FAINTEST;
  if (isFrame(element)) return isFrameOpaqueAt(element, point);
  if (isTag(element, 'object') || isTag(element, 'embed')) return true;
  if (isTag(element, 'img') || isTag(element, 'video') || isTag(element, 'canvas'))
    return hasOpaquePixels(element, placeIn(element, point));
  return hasOpaqueBackgroundPicture(element);
}

/** False where a picture is transparent, and beside a shape or a rounded corner. */
export function drawsAt(element: Element, point: Point): boolean {
  if (isTag(element, 'img') && !paintsBox(element) && !hasOpaquePixels(element, placeIn(element, point)))
    return false;
  if (isShape(element)) {
    const own = new DOMPoint(point.x, point.y).matrixTransform(element.getScreenCTM()?.inverse());
    return element.isPointInFill(own) || element.isPointInStroke(own);
  }
  const [box, written] = [rectOf(element), styleOf(element).borderTopLeftRadius];
  const side = Math.min(widthOf(box), heightOf(box));
  const radius = Math.min(
    side / 2,
    written.endsWith('%') ? (parseFloat(written) * side) / 100 : parseFloat(written) || 0,
  );
  const beyond = (at: number, start: number, end: number): number =>
    Math.max(0, start + radius - at, at - end + radius);
  return (
    Math.hypot(beyond(point.x, box.left, box.right), beyond(point.y, box.top, box.bottom)) <=
    Math.max(radius - 1, 0)
  );
}

/** What this document hides of the page that it is a frame in. */
export function ownPaint(): FramePaint {
  const elements = subtreeOf(document.documentElement);
  // The background of the root or the body fills the window.
  const opaque = elements.some((each) => isRoot(each) && isOpaqueAt(each, { x: 0, y: 0 }))
    ? [EVERYWHERE]
    : elements.flatMap((each) => {
        const part = whyBoxIsHidden(each) ? undefined : partInView(rectOf(each), clipAround(each));
        return part && hasArea(part) && isOpaqueAt(each, pointIn(part)) ? [part] : [];
      });
  return { opaque, isDark: isDark(document.documentElement) };
}
