// A name means a tab or a link before a plain text. What is dragged is as likely to be that text.
import type { Match } from '../../screen.js';
import { candidatesFor } from './candidates.js';
import { describe } from './describe.js';
import { elementOf } from './handles.js';
import { isBlocked, withText } from './locate.js';
import { matchAt } from './look.js';
import { roleOf } from './roles.js';
import { closest } from './tree.js';

const isNavigation = (element: Element): boolean =>
  element.localName === 'nav' || /^(tablist|navigation)$/.test(roleOf(element) ?? '');
const isItem = (element: Element): boolean =>
  element.matches('[draggable=true]') || /^(listitem|row|treeitem)$/.test(roleOf(element) ?? '');

/** The tab or link and the items that show its name, if there are any. */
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
