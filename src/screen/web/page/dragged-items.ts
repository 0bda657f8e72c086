// What a drag's source stands for, and whether the page picked it up.
import type { Match } from '../../screen.js';
import { candidatesFor } from './candidates.js';
import { describe } from './describe.js';
import { elementOf } from './handles.js';
import { isBlocked, withText } from './locate.js';
import { matchAt } from './look.js';
import { styleOf } from './memo.js';
import { isChoice, roleOf } from './roles.js';
import { closest, draggableAround } from './tree.js';

const isNavigation = (element: Element): boolean =>
  element.localName === 'nav' || /^(tablist|navigation)$/.test(roleOf(element) ?? '');
const isItem = (element: Element): boolean =>
  element.matches('[draggable=true]') || /^(listitem|row|treeitem)$/.test(roleOf(element) ?? '');

/** A name means a tab or a link before a plain text, which is as likely to be dragged. Gives all of them, if there are both. */
export function namesakesOfDragged(handle: string, name: string): Match[] {
  const source = elementOf(handle);
  if (!closest(source, isNavigation)) return [];
  const items = withText(candidatesFor(document.body, name, false), name).filter(
    ({ element, hidden }) =>
      !hidden && closest(element, isItem) && !closest(element, isNavigation) && !isBlocked(element),
  );
  return items.length > 0
    ? [source, ...items.map(({ element }) => element)].map((each) => ({
        ...matchAt(each, {}),
        description: describe(each),
      }))
    : [];
}

/** A row's checkbox has the row's name, and its grip may leave the press to the row. */
export function rowDraggedBy(handle: string): Match | null {
  const source = elementOf(handle);
  const row =
    isChoice(source) || styleOf(source).pointerEvents === 'none' ? draggableAround(source) : undefined;
  return row ? matchAt(row, { purpose: 'point' }) : null;
}

let endWatch: (() => boolean) | undefined;

export function watchPickUp(handle: string): void {
  endWatch?.();
  const item = draggableAround(elementOf(handle));
  if (!item) return;
  const starts: Event[] = [];
  const note = (event: Event): void => void starts.push(event);
  // A library may cancel the browser's drag, and move things itself.
  let hasMoved = false;
  const observer = new MutationObserver(() => (hasMoved ||= starts.length > 0));
  for (const root of [document, item.getRootNode()])
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ['style', 'transform'] });
  addEventListener('dragstart', note, true);
  endWatch = (): boolean => {
    observer.disconnect();
    removeEventListener('dragstart', note, true);
    endWatch = undefined;
    return starts.length > 0 && starts.every((each) => each.defaultPrevented) && !hasMoved;
  };
}

/** The page cancelled the drag at its start, and moved nothing. */
export const wasDragRefused = (): boolean => endWatch?.() ?? false;
