// How far a title reaches on the screen, whatever the markup groups: down to the next title like it, and sideways to the one beside it.
import { around, heightOf, isInLine, pointIn, type Box } from '../boxes.js';
import { isCardUnder } from './carded-headings.js';
import { headerAround } from './columns.js';
import { rectOf, styleOf } from './memo.js';
import { paintsBox } from './paint.js';
import { headingAround, isHeading, levelOf, shownChildrenOf, startOf, type Part } from './parts.js';
import { isBold } from './peer-titles.js';
import { isInColumn, LEEWAY, partIn, placedIn, sizeOf, type Placed } from './placed-texts.js';
import { roleOf } from './roles.js';
import { isShown } from './shown.js';
import { ancestorsOf, areAlike, closest, contains, neighboursOf, parentOf, subtreeOf } from './tree.js';

/** In pixels. */
const [TALLEST_HEADER, TALLEST_TILE, TALLEST_CARD] = [80, 200, 400];
/** In pixels. Reading all the texts of a longer page takes seconds. */
const TALLEST_READ = 20_000;

/** The smallest element around a title that has more than the title's line. */
interface Block {
  element: Element;
  own: Placed;
  others: Placed[];
}

function blockAround(title: Element, isEnough: (block: Block) => boolean = () => true): Block | undefined {
  const [first, ...rest] = placedIn(title);
  if (!first || rest.some(({ box }) => box.top >= first.box.bottom && !headingAround(title)))
    return undefined;
  const own = { ...first, box: around([first, ...rest].flatMap(({ lines, box }) => lines ?? box)) };
  for (const element of [...ancestorsOf(title), document.body]) {
    const others = placedIn(element).filter((each) => !contains(title, each.element));
    const hasRoom = rectOf(element).bottom - own.box.bottom > 2 * heightOf(own.box);
    const hasMore = hasRoom || others.some(({ box }) => !isInLine(own.box, box) && !isInLine(box, own.box));
    if (hasMore && (element === document.body || isEnough({ element, own, others })))
      return { element, own, others };
  }
  return undefined;
}

const BOX_STYLES = [
  'display',
  'backgroundColor',
  'borderWidth',
  'boxShadow',
  'paddingTop',
  'paddingLeft',
] as const;

/** Each may have a class of its own, and yet the same style. */
export const areDrawnAlike = (one: Element, other: Element): boolean =>
  areAlike(one, other) ||
  (one.localName === other.localName &&
    BOX_STYLES.every((name) => styleOf(one)[name] === styleOf(other)[name]));

/** The two have one font, and are wrapped in the same way. */
export function areTwins(one: Element, other: Element, areSame = areAlike): boolean {
  if (sizeOf(one) !== sizeOf(other) || styleOf(one).fontWeight !== styleOf(other).fontWeight) return false;
  for (let [a, b]: (Element | null)[] = [one, other]; a !== b; [a, b] = [parentOf(a), parentOf(b)])
    if (!a || !b || !areSame(a, b) || roleOf(a) !== roleOf(b)) return false;
  return true;
}

function peersIn({ element: block, own, others }: Block): Placed[] {
  const heading = headingAround(own.element);
  const header = headerAround(own.element);
  const ownsHeadings =
    !heading && paintsBox(block) && startOf(block) === own.element && heightOf(rectOf(block)) <= TALLEST_CARD;
  const outranks = (text: Element): boolean => {
    const other = ownsHeadings ? undefined : headingAround(text);
    return (
      !!other &&
      other !== heading &&
      !(heading && isCardUnder(heading, other)) &&
      (heading ? levelOf(other) <= levelOf(heading) : sizeOf(text) >= sizeOf(own.element))
    );
  };
  return others.filter(
    ({ element, box, text }) =>
      outranks(element) ||
      (isInLine(own.box, box) && header !== undefined && (headerAround(element) ?? header) !== header) ||
      (areTwins(own.element, element) &&
        text.trim().endsWith(':') === own.text.trim().endsWith(':') &&
        (isInLine(own.box, box) || isInColumn(own.box, box))),
  );
}

/** The box that a text has to itself, beside another text. */
const cellOf = ({ element, box }: Placed, other: Placed): Box =>
  contains(element, other.element) || contains(other.element, element)
    ? box
    : rectOf(ancestorsOf(element).findLast((each) => !contains(each, other.element)) ?? element);

function areaOf({ element, own }: Block, peers: Placed[]): Box {
  const { left, right, bottom } = rectOf(element);
  // What a block holds may overflow it.
  const area = {
    left,
    right: Math.max(right, left + element.scrollWidth),
    top: own.box.top,
    bottom: Math.max(bottom, rectOf(element).top + element.scrollHeight),
  };
  for (const peer of peers.filter(({ box }) => isInLine(own.box, box)))
    if (peer.box.left < own.box.left) area.left = Math.max(area.left, cellOf(own, peer).left - LEEWAY);
    else area.right = Math.min(area.right, cellOf(peer, own).left - LEEWAY);
  for (const { box } of peers)
    if (pointIn(box).y > own.box.bottom && box.left < area.right && box.right > area.left)
      area.bottom = Math.min(area.bottom, box.top);
  return area;
}

const partOf = (block: Block, peers: Placed[]): Part =>
  partIn(block.element, [block.own, ...block.others], areaOf(block, peers));

/** A row of a list has parts of its own beside its title, as the next row has. */
function isRowWithParts({ own, others }: Block, peers: Placed[]): boolean {
  const beside = others.filter(({ box }) => isInLine(own.box, box));
  const part = beside.find((each) => !peers.includes(each));
  const row = part && closest(own.element, (each) => contains(each, part.element));
  const isLike = (other: Element): boolean =>
    other.localName === row?.localName &&
    other.childElementCount === row.childElementCount &&
    Math.abs(heightOf(rectOf(other)) - heightOf(rectOf(row))) <= LEEWAY;
  return (
    row !== undefined &&
    /\p{L}/u.test(beside.map(({ text }) => text).join()) &&
    neighboursOf(row).some(isLike)
  );
}

/** It is more than a header: it goes on well below the title, or the title is one of a run in it. */
function holdsBody({ element, own, others }: Block): boolean {
  const isInRun = others.some(
    (each) =>
      !isInLine(own.box, each.box) && isInColumn(own.box, each.box) && areTwins(own.element, each.element),
  );
  return isInRun || rectOf(element).bottom - own.box.bottom > TALLEST_HEADER;
}

/** What lies under the title. If the markup has given it nothing, that may lie outside of the title's header. */
export function areaUnder(title: Element, isBare = false): Part | undefined {
  const block = blockAround(title, isBare ? holdsBody : undefined);
  const peers = block ? peersIn(block) : [];
  return block && !isRowWithParts(block, peers) ? partOf(block, peers) : undefined;
}

/** For a bold title that shares its box: with others in its line that head columns, or with the headings of a long page. */
export function areaInBox(title: Element, box: Element): Part | undefined {
  const height = heightOf(rectOf(box));
  const block = isBold(title) && height <= TALLEST_READ ? blockAround(title) : undefined;
  if (!block || !contains(box, block.element)) return undefined;
  const peers = peersIn(block);
  const line = block.others.filter((each) => isInLine(block.own.box, each.box));
  const headsTexts = ({ text, box: own }: Placed): boolean =>
    /\p{L}/u.test(text) &&
    block.others.some((each) => each.box.top >= own.bottom && isInColumn(own, each.box));
  const isShared =
    line.length > 0
      ? line.every((each) => peers.includes(each)) && line.some(headsTexts)
      : height > TALLEST_CARD && subtreeOf(box).some((each) => isHeading(each) && isShown(each));
  return isShared ? partOf(block, peers) : undefined;
}

/** For a caption under a figure, in one of several such tiles. */
export function tileOver(title: Element): Part | undefined {
  const tile = ancestorsOf(title, 3).find((each) => !contains(title, startOf(each)));
  if (!tile || heightOf(rectOf(tile)) > TALLEST_TILE) return undefined;
  const captionOf = (each: Element): Element | undefined => {
    const [figure, caption] = placedIn(each).slice(-2);
    const isUnder = figure && caption && pointIn(caption.box).y > figure.box.bottom;
    return isUnder && sizeOf(figure.element) > sizeOf(caption.element) ? caption.element : undefined;
  };
  const own = captionOf(tile);
  const isTwin = (other: Element): boolean => {
    const caption = other === tile || !isInLine(rectOf(tile), rectOf(other)) ? undefined : captionOf(other);
    return !!own && !!caption && areTwins(own, caption);
  };
  const outer = parentOf(tile);
  return own && contains(title, own) && outer && shownChildrenOf(outer).some(isTwin)
    ? { element: tile }
    : undefined;
}
