// A multiple choice may keep its list on view under its box, with a tick at each choice.
import { perLook } from './memo.js';
import { floats } from './paint.js';
import { kindOf, roleOf, valueKindOf } from './roles.js';
import { isShown } from './shown.js';
import { ancestorsOf, closest, contains, subtreeOf } from './tree.js';
import { widgetOf } from './widgets.js';

const DEEPEST = 3;
/** `aria-selected` alone may be the highlight, as in a palette of commands. */
const TICKED = '[role=option]:is([aria-checked=true], :has(input[type=checkbox]:checked))';

/** The list that stays beside a combobox, in a box with no other field. */
export const listUnder = perLook((field: Element): Element | undefined => {
  if (valueKindOf(field) !== 'combobox') return undefined;
  const widget = widgetOf(field);
  for (const box of [widget, ...ancestorsOf(widget, DEEPEST)]) {
    const [list, ...others] = subtreeOf(box).filter(
      (each) =>
        kindOf(each) !== undefined && !contains(field, each) && !contains(each, field) && isShown(each),
    );
    if (!list) continue;
    const stays = closest(list, (each) => each === box || floats(each)) === box;
    const isOwn = roleOf(list) === 'listbox' && others.every((each) => contains(list, each));
    return isOwn && stays && list.querySelector(TICKED) ? list : undefined;
  }
  return undefined;
});

export const tickedOptionsOf = (field: Element): Element[] => [
  ...(listUnder(field)?.querySelectorAll(TICKED) ?? []),
];
