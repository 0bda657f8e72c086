// The one idea of "shown": a person could see it, after scrolling if need be.
import { plainText } from '../../../common/text/normalize.js';
import type { HiddenReason } from '../../screen.js';
import { grown, hasArea, heightOf, rectsOfText, widthOf, type Box } from '../boxes.js';
import { clipAround, clipInside, clipThatHides, type Clip } from './clipping.js';
import { perLook, rectOf, styleOf } from './memo.js';
import {
  facesAway,
  FAINTEST,
  hasStroke,
  isRendered,
  opacityOf,
  paintsBox,
  paintsShape,
  paintsText,
  rendersContent,
} from './paint.js';
import { PSEUDO_ELEMENTS, pseudoStyleOf } from './pseudo-elements.js';
import { writtenTextOf } from './real-nodes.js';
import { hasBackgroundsColor } from './same-color.js';
import {
  childrenOf,
  isCode,
  isElement,
  isFrame,
  isRoot,
  isSvg,
  isTag,
  isText,
  parentOf,
  subtreeOf,
} from './tree.js';

/** Lower than this, in pixels, a line of text cannot be read. */
const SMALLEST_TEXT = 3;
const SHAPES = /^(path|line|polyline|polygon|rect|circle|ellipse)$/;
/** What draws itself, and has no children that are laid out as others are. */
const REPLACED =
  /^(img|image|use|video|audio|canvas|i?frame|object|embed|input|textarea|select|progress|meter)$/;

export const isShape = (element: Element): element is SVGGeometryElement =>
  isSvg(element) && SHAPES.test(element.localName);
export const isReplaced = (element: Element): boolean => REPLACED.test(element.localName);
export const isDropDown = (select: HTMLSelectElement): boolean => !select.multiple && select.size <= 1;

const hiddenByStyle = perLook((element: Element): HiddenReason | undefined => {
  if (!isRendered(element) || styleOf(element).visibility !== 'visible' || facesAway(element))
    return 'not displayed';
  return opacityOf(element) < FAINTEST ? 'transparent' : undefined;
});

function hiddenByPlace(boxes: Box[], clip: Clip): HiddenReason | undefined {
  let hiding: Clip | undefined;
  for (const box of boxes) if (!(hiding = clipThatHides(box, clip))) return undefined;
  return hiding && !hiding.outer ? 'out of reach' : 'clipped';
}

/** The element's own boxes. A straight SVG line has one only by its stroke. */
export function ownBoxesOf(element: Element): Box[] {
  const style = styleOf(element);
  if (isShape(element) && hasStroke(style))
    return [grown(rectOf(element), Math.max(parseFloat(style.strokeWidth) / 2, 0.5))];
  return [...element.getClientRects()].filter(
    (box) => hasArea(box) && (widthOf(box) > 1 || heightOf(box) > 1),
  );
}

/** Why the element's own box is hidden, whatever its children do. */
export const whyBoxIsHidden = perLook(
  (element: Element): HiddenReason | undefined =>
    hiddenByStyle(element) ?? hiddenByPlace(ownBoxesOf(element), clipAround(element)),
);

/** Why these lines of the element's text are hidden. */
export function whyLinesAreHidden(lines: Box[], element: Element): HiddenReason | undefined {
  if (!rendersContent(element)) return 'not displayed';
  // A line's box is taller than its letters, and so reaches into the lines beside it.
  const letters = lines
    .filter((line) => heightOf(line) >= SMALLEST_TEXT)
    .map((line) => grown(line, 0, -heightOf(line) / 5));
  // Their tops or their feet alone cannot be read.
  const size = parseFloat(styleOf(element).fontSize);
  const middles = letters.map((line) => grown(line, 0, -Math.min(heightOf(line), size) / 4));
  return (
    hiddenByStyle(element) ??
    (paintsText(element) ? hiddenByPlace(middles, clipInside(element)) : 'transparent') ??
    (hasBackgroundsColor(element, letters) ? 'transparent' : undefined)
  );
}

export const linesOf = perLook((node: Text) => rectsOfText(node));

export function whyTextIsHidden(node: Text): HiddenReason | undefined {
  const parent = parentOf(node);
  return parent ? whyLinesAreHidden(linesOf(node), parent) : 'not displayed';
}

function whyOptionIsHidden(option: HTMLOptionElement, select: HTMLSelectElement): HiddenReason | undefined {
  const isListed = isDropDown(select) ? option.selected : styleOf(option).display !== 'none';
  return isListed ? whyHidden(select) : 'not displayed';
}

function drawsByItself(element: Element): boolean {
  return (
    isRoot(element) ||
    paintsBox(element) ||
    styleOf(element).display === 'list-item' ||
    PSEUDO_ELEMENTS.some((pseudo) => pseudoStyleOf(element, pseudo))
  );
}

/** What is left of a row or a panel that has been folded. */
const isMereLine = (element: Element): boolean => !isRoot(element) && heightOf(rectOf(element)) <= 2;

export const whyHidden: (element: Element) => HiddenReason | undefined = perLook((element: Element) => {
  const select = isTag(element, 'option') && element.closest('select');
  if (select) return whyOptionIsHidden(element, select);
  if (!isRendered(element)) return 'not displayed';
  const own = whyBoxIsHidden(element);
  if (isReplaced(element)) return own;
  if (isShape(element)) return own ?? (paintsShape(styleOf(element)) ? undefined : 'transparent');
  let ofText: HiddenReason | undefined;
  for (const child of childrenOf(element)) {
    const hasText = isText(child) ? plainText(child.data) !== '' : isElement(child) && !isCode(child);
    if (!hasText) continue;
    const reason = isText(child) ? whyTextIsHidden(child) : whyHidden(child as Element);
    if (reason === undefined) return undefined;
    if (!ofText && plainText(writtenTextOf(child))) ofText = reason;
  }
  // An empty box is a place that a person can see. One whose whole text is hidden, and that draws nothing, is not.
  return own ?? (ofText && (!drawsByItself(element) || isMereLine(element)) ? ofText : undefined);
});

export const isShown = (element: Element): boolean => whyHidden(element) === undefined;

/** A box on the screen, and what clips it. */
export interface Area {
  box: Box;
  clip: Clip;
  /** The element that a hit test there should give. */
  element: Element;
  /** It is a line of that element's own text. */
  isText?: boolean;
  /** It is a control's, so something about as small that lies over it is the control as the page draws it. */
  mayBeDrawnOver?: boolean;
}

/** Where the element's shown text is. */
export function textAreasOf(element: Element, most = 20): Area[] {
  const areas: Area[] = [];
  for (const child of isReplaced(element) ? [] : childrenOf(element)) {
    if (areas.length >= most) break;
    if (isElement(child)) areas.push(...textAreasOf(child, most - areas.length));
    else if (isText(child) && child.data.trim() && !whyTextIsHidden(child))
      areas.push(...linesOf(child).map((box) => ({ box, clip: clipInside(element), element, isText: true })));
  }
  return areas;
}

/** Where the element is: its own boxes or, with none, those of its content. */
export function areasOf(element: Element): Area[] {
  const own = ownBoxesOf(element).map((box) => ({ box, clip: clipAround(element), element }));
  if (own.length > 0) return own;
  return childrenOf(element).flatMap((child) => {
    if (isElement(child)) return isShown(child) ? areasOf(child) : [];
    return isText(child) && child.data.trim()
      ? linesOf(child).map((box) => ({ box, clip: clipInside(element), element }))
      : [];
  });
}

export const shownFramesIn = (scope: Element): Element[] =>
  subtreeOf(scope).filter((each) => isFrame(each) && !whyBoxIsHidden(each));
