// A menu whose button is a bold title, with the choices under it, as in an issue's sidebar.
import { fieldsIn, labelsOf } from './labels.js';
import { rectOf } from './memo.js';
import { floats, paintsBox } from './paint.js';
import { isBold } from './peer-titles.js';
import { roleOf, takesText } from './roles.js';
import { isShown } from './shown.js';
import { piecesOf } from './text-pieces.js';
import { closest, contains, parentOf } from './tree.js';

/** The box that has only such a menu and its choices. */
export function boxTitledBy(field: Element): Element | undefined {
  const [box, next] = [parentOf(field), field.nextElementSibling];
  if (!box || !next || next.nextElementSibling || roleOf(field) !== 'combobox') return undefined;
  if (takesText(field) || paintsBox(field) || labelsOf(field).length > 0 || field.hasAttribute('aria-label'))
    return undefined;
  const [title, more] = piecesOf(box).filter(
    ({ element, text }) =>
      text.trim() !== '' &&
      !contains(next, element) &&
      !closest(element, (each) => roleOf(each) === 'listbox'),
  );
  const isTitle = title && !more && contains(field, title.element) && isBold(title.element);
  const isUnder = isShown(next) && !floats(next) && rectOf(next).top >= rectOf(field).bottom - 1;
  return isTitle && isUnder && fieldsIn(next).length === 0 ? box : undefined;
}
