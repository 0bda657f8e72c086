import type { Browser } from 'webdriverio';
import { parseLocator } from '../locator.js';
import {
  MOST_OUTLINE_ENTRIES,
  usableNames,
  type ElementName,
  type Outline,
  type OutlineEntry,
} from '../outline.js';
import { locate, resolveScope } from './locate.js';
import {
  descendantsOf,
  isShown,
  kindOf,
  lineageOf,
  namesOf,
  shownTextsIn,
  tappableAround,
  textsOf,
  type View,
} from './views.js';
import { xpathText } from './xpath.js';

const isTappable = ({ attributes }: View): boolean => attributes.clickable === 'true';

/** The shortest name that leads to this view alone, or to a part of it. */
async function nameOf(driver: Browser, root: View, view: View): Promise<ElementName> {
  const purpose = kindOf(view) ? 'field' : 'point';
  const means = async (within: View, name: string): Promise<boolean> => {
    const [only, other] = (await locate(driver, within, parseLocator(name), purpose)).filter(isShown);
    return only !== undefined && !other && (only === view || tappableAround(only) === view);
  };
  // A field's text is its value, which changes.
  const isValue = (text: string): boolean =>
    kindOf(view) === 'text' && text === view.attributes.text && text !== view.attributes.hint;
  const texts = [...namesOf(view, false), ...shownTextsIn(view)].filter((text) => !isValue(text));
  const names = [...usableNames(texts), ...namesOf(view).slice(namesOf(view, false).length)].filter(
    (name) => !/^\(*\//.test(name),
  );
  for (const name of names) if (await means(root, name)) return { name, scopes: [] };
  const beside = lineageOf(view)
    .slice(1, 4)
    .flatMap(shownTextsIn)
    .filter((text) => !texts.includes(text) && !text.includes('/'));
  for (const scope of [...new Set(beside)].slice(0, 4).flatMap((text) => usableNames([text]))) {
    const [row, other] = await resolveScope(driver, root, { kind: 'row', locator: parseLocator(scope) });
    for (const name of row && !other ? names : [])
      if (await means(row as View, name)) return { name, scopes: [{ kind: 'row', name: scope }] };
  }
  const className = view.attributes.class ?? '';
  const index = descendantsOf(root)
    .filter(({ attributes }) => attributes.class === className)
    .indexOf(view);
  return { name: `(//*[@class=${xpathText(className)}])[${index + 1}]`, scopes: [] };
}

export async function outlineOfViews(driver: Browser, root: View): Promise<Outline> {
  const entries: OutlineEntry[] = [];
  const visit = async (view: View, depth: number, said: string[]): Promise<void> => {
    const { attributes } = view;
    const isControl = isShown(view) && (kindOf(view) !== undefined || isTappable(view));
    const name = isControl ? await nameOf(driver, root, view) : undefined;
    const isField = kindOf(view) === 'text';
    if (name) {
      const typed =
        isField && attributes['showing-hint'] !== 'true' && attributes.text !== attributes.hint
          ? attributes.text
          : '';
      const states = [
        attributes.checked === 'true' ? 'checked' : [],
        attributes.selected === 'true' ? 'selected' : [],
        attributes.enabled === 'false' ? 'disabled' : [],
      ].flat();
      const role = isField ? 'textbox' : (kindOf(view) ?? 'button');
      entries.push({
        depth,
        role,
        name,
        states,
        value: typed && attributes.password === 'true' ? '***' : typed,
      });
    }
    const [level, known] = name ? [depth + 1, [name.name]] : [depth, said];
    for (const text of isShown(view) && !isField ? new Set(textsOf(view)) : [])
      if (!known.includes(text))
        entries.push({ depth: level, role: 'text', name: { name: text, scopes: [] }, isText: true });
    for (const child of view.children) await visit(child, level, known);
  };
  for (const view of root.children) await visit(view, 0, []);
  return { entries: entries.slice(0, MOST_OUTLINE_ENTRIES), isCut: entries.length > MOST_OUTLINE_ENTRIES };
}
