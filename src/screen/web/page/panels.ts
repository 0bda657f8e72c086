// From a control to what it has open.
import { rectOf } from './memo.js';
import { withOpenMenu } from './open-menus.js';
import { asPart, isSection, runFrom, startOf, together, type Part } from './parts.js';
import { kindOf, roleOf } from './roles.js';
import { isShown } from './shown.js';
import { piecesOf, type Piece } from './text-pieces.js';
import {
  ancestorsOf,
  areAlike,
  closest,
  contains,
  inPageOrder,
  isElement,
  parentOf,
  referencedBy,
  rootOf,
  subtreeOf,
} from './tree.js';

const isOpener = (element: Element): boolean =>
  roleOf(element) === 'button' &&
  element.matches('[aria-expanded]:not([aria-haspopup]), [aria-haspopup=false][aria-expanded]');

/** The header that the button is in, with what follows it. */
function runUnder(opener: Element): Part | undefined {
  const isBelow = (piece: Piece): boolean => rectOf(piece.element).top >= rectOf(opener).bottom - 1;
  const header = [opener, ...ancestorsOf(opener, 2)].find(
    (each) => isSection(each) || piecesOf(parentOf(each) ?? each).some(isBelow),
  );
  const outer = header && !isSection(header) && parentOf(header);
  if (!outer) return undefined;
  return runFrom(header, outer, (each) => areAlike(each, header) && [each, ...each.children].some(isOpener));
}

/** For what lies in the header of an open panel: that header with its panel. */
export function disclosedBy(element: Element): Part | undefined {
  const opener = closest(element, isOpener);
  if (!opener?.matches('[aria-expanded=true]')) return undefined;
  const [run, panel] = [runUnder(opener), referencedBy(opener, 'aria-controls').find(isShown)];
  const isInRun = panel && run?.only?.some((node) => isElement(node) && contains(node, panel));
  return !panel || isInRun ? run : together(contains(panel, opener) ? [panel] : [opener, panel]);
}

function panelOf(tab: Element): Element | undefined {
  const id = /^#(.+)/.exec(tab.getAttribute('href') ?? '')?.[1];
  const linked =
    id && tab.matches('[role=tab], [data-toggle], [data-bs-toggle]') && rootOf(tab).getElementById(id);
  const controlled =
    tab.matches('[role=tab][aria-selected=true], [aria-expanded=true]') && !kindOf(tab)
      ? referencedBy(tab, 'aria-controls')
      : [];
  return [...controlled, ...(linked ? [linked] : [])].find(isShown);
}

function branchOf(control: Element): Element | undefined {
  const item = ancestorsOf(control, 3).find((each) => /^(listitem|treeitem)$/.test(roleOf(each) ?? ''));
  const isList = (each: Element): boolean => /^(list|group|menu)$/.test(roleOf(each) ?? '') && isShown(each);
  return item && contains(control, startOf(item)) && subtreeOf(item).some(isList) ? item : undefined;
}

/** The submenus that a menu in this part has open, which may lie elsewhere in the markup. */
export function submenusOf({ element, only = [element] }: Part): Part[] {
  const items = only
    .filter(isElement)
    .flatMap((each) => [...each.querySelectorAll('[role=menu] [aria-haspopup]')]);
  return items.flatMap((item) => {
    const panel = panelOf(item);
    const menus = panel ? [panel] : (withOpenMenu(item)?.only?.slice(1).filter(isElement) ?? []);
    return menus
      .filter((menu) => inPageOrder(item, menu) < 0 && !contains(menu, item))
      .map(asPart)
      .flatMap((menu) => [menu, ...submenusOf(menu)]);
  });
}

/** An open panel, a tab's panel, or the branch of a tree or menu. */
export function openedBy(control: Element): Part | undefined {
  const element = panelOf(control) ?? branchOf(control);
  return disclosedBy(control) ?? (element ? { element } : withOpenMenu(control));
}
