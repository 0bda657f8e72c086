// From a name to views.
import type { Browser } from 'webdriverio';
import { StepError } from '../../common/errors/step-errors.js';
import { byLikeness } from '../../common/text/nearest.js';
import { plainText } from '../../common/text/normalize.js';
import type { Locator, Scope } from '../locator.js';
import { ScreenChanged } from '../retry.js';
import type { Purpose } from '../screen.js';
import { idsAt } from './lookups.js';
import {
  boundsOf,
  descendantsOf,
  describe,
  isShown,
  kindOf,
  lineageOf,
  linesOfDescription,
  namesOf,
  tappableAround,
  type View,
} from './views.js';

const NEAREST_SHOWN = 3;
const LISTS = /RecyclerView|ListView|GridView|TableLayout/;

/** The device works out an XPath, since it knows XPath 2. Its views are then told by their class and place. */
async function byXPath(driver: Browser, within: View, xpath: string): Promise<View[]> {
  const [, attribute, literal] = /^\/\/\*\[@([\w-]+)='([^'\n]*)'\]$/.exec(xpath) ?? [];
  // The views that have been read can answer the commonest kind.
  if (attribute) return descendantsOf(within).filter(({ attributes }) => attributes[attribute] === literal);
  const unclaimed = descendantsOf(lineageOf(within).at(-1)?.parent ?? within);
  const found: View[] = [];
  for (const id of await idsAt(driver, xpath)) {
    const [name, bounds] = [
      await driver.getElementAttribute(id, 'class'),
      await driver.getElementAttribute(id, 'bounds'),
    ];
    const twins = unclaimed.filter(
      ({ attributes }) => attributes.class === name && attributes.bounds === bounds,
    );
    const ownId = twins.length > 1 ? await driver.getElementAttribute(id, 'resource-id') : undefined;
    const view = twins.find(({ attributes }) => attributes['resource-id'] === ownId) ?? twins[0];
    if (!view) throw new ScreenChanged();
    found.push(...unclaimed.splice(unclaimed.indexOf(view), 1));
  }
  return found.filter((view) => !within.parent || lineageOf(view).includes(within));
}

function isXPath({ kind, value }: Locator): boolean {
  return kind === 'xpath' || (kind !== 'text' && /^\(*\/\/|^\/hierarchy/.test(value));
}

function named(driver: Browser, within: View, locator: Locator): View[] | Promise<View[]> {
  const { kind, value } = locator;
  if (kind === 'css')
    throw new StepError('An app has no CSS. Name the view by its text, description or id, or by XPath.');
  if (isXPath(locator)) return byXPath(driver, within, value);
  const name = plainText(value);
  const views = descendantsOf(within).filter((view) => namesOf(view, kind !== 'text').includes(name));
  const byWholeName = views.filter((view) => !linesOfDescription(view).includes(name));
  return byWholeName.some(isShown) ? byWholeName : views;
}

/** All that the name means, shown or not. */
export async function locate(
  driver: Browser,
  within: View,
  locator: Locator,
  purpose: Purpose,
): Promise<View[]> {
  const views = await named(driver, within, locator);
  const preferred =
    purpose === 'field'
      ? // Compose has a field's label and description as its children.
        [
          views.filter(kindOf),
          // The icon at the end of a Material field is checkable.
          views.flatMap(descendantsOf).filter((view) => kindOf(view) === 'text'),
          views.flatMap(descendantsOf).filter(kindOf),
          views.flatMap((view) => lineageOf(view).find(kindOf) ?? []),
        ]
      : purpose === 'point' || (purpose === 'value' && views.length > 1)
        ? [views.filter(tappableAround), views]
        : [views];
  const found = [...new Set(preferred.find((some) => some.some(isShown)) ?? preferred.flat())];
  return isXPath(locator) ? found : withoutIcons(withoutNested(found));
}

/** A Material tab has its title twice: as its own description, and as its child's text. The inner one stands for both, unless the outer is a field. */
function withoutNested(views: View[]): View[] {
  const isInside = (inner: View, outer: View): boolean =>
    inner !== outer && isShown(inner) && lineageOf(inner).includes(outer);
  return views.filter(
    (view) =>
      !views.some((other) =>
        kindOf(view) ? false : isInside(other, view) || (kindOf(other) && isInside(view, other)),
      ),
  );
}

/** In one row or button, an icon often has the text beside it as its description. The text stands for both. */
function withoutIcons(views: View[]): View[] {
  const labelled = new Set(views.filter((view) => view.attributes.text && isShown(view)).map(tappableAround));
  labelled.delete(undefined);
  return views.filter((view) => view.attributes.text || kindOf(view) || !labelled.has(tappableAround(view)));
}

/** An item of a list, or else the nearest view that holds others side by side. */
function rowAround(view: View): View | undefined {
  const areSideBySide = (first: View, second: View): boolean => {
    const [a, b] = [boundsOf(first), boundsOf(second)];
    return (
      a !== undefined &&
      b !== undefined &&
      a.left + a.width <= b.left &&
      a.top < b.top + b.height &&
      b.top < a.top + a.height
    );
  };
  const around = lineageOf(view);
  return (
    around.find(({ parent }) => LISTS.test(parent?.attributes.class ?? '')) ??
    around.slice(1, 4).find(({ children }) => children.some((a) => children.some((b) => areSideBySide(a, b))))
  );
}

/** The shown views that a scope could mean. */
export async function resolveScope(driver: Browser, within: View, { kind, locator }: Scope): Promise<View[]> {
  const views = (await locate(driver, within, locator, 'see')).filter(isShown);
  // Android lists only the window in front, so a dialog's views are all that there is.
  const partOf = (view: View): View | undefined =>
    kind === 'row'
      ? rowAround(view)
      : kind === 'dialog'
        ? lineageOf(view).at(-1)
        : view.children.length > 0
          ? view
          : view.parent;
  return [...new Set((kind === 'first' ? views.slice(0, 1) : views).flatMap((view) => partOf(view) ?? []))];
}

export function describeNearest(within: View, name: string, purpose: Purpose): string[] {
  const views = descendantsOf(within).filter(
    (view) => isShown(view) && (purpose !== 'field' || kindOf(view)),
  );
  const nearest = new Map<View, string>();
  for (const { text } of byLikeness(
    name,
    views.flatMap((view) => namesOf(view)),
  )) {
    const view = views.find((each) => namesOf(each).includes(text));
    if (view && !nearest.has(view) && nearest.set(view, describe(view, text)).size === NEAREST_SHOWN) break;
  }
  return [...nearest.values()];
}
