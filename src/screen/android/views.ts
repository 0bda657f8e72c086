// The views in the XML that UiAutomator2 gives for the screen.
import type { Browser } from 'webdriverio';
import type { Area } from '../../common/pictures/bitmap.js';
import { plainText } from '../../common/text/normalize.js';
import { quote } from '../../common/text/phrases.js';
import type { FieldKind } from '../screen.js';
import { xpathText } from './xpath.js';

export interface View {
  attributes: Record<string, string>;
  parent: View | undefined;
  children: View[];
}

export interface Bounds {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const IS_FIELD = "(contains(@class, 'EditText') or contains(@class, 'AutoCompleteTextView'))";
const LONGEST_NAME = 80;

/** Gives the root, which stands for the whole screen. */
export async function readViews(driver: Browser): Promise<View> {
  const [{ Parser }, source] = await Promise.all([import('htmlparser2'), driver.getPageSource()]);
  const root: View = { attributes: {}, parent: undefined, children: [] };
  let current = root;
  const handler = {
    onopentag(tag: string, attributes: Record<string, string>): void {
      if (tag !== 'hierarchy')
        current.children.push((current = { attributes, parent: current, children: [] }));
    },
    onclosetag: (): void => void (current = current.parent ?? root),
  };
  new Parser(handler, { xmlMode: true }).end(source);
  return root;
}

/** The package of the app under test. */
export function appOf(driver: Browser): string {
  const capabilities = driver.capabilities as Record<string, unknown>;
  const name = capabilities.appPackage ?? capabilities['appium:appPackage'];
  return typeof name === 'string' ? name : '';
}

export const descendantsOf = (view: View): View[] =>
  view.children.flatMap((child) => [child, ...descendantsOf(child)]);

/** The view and those around it, from the inside out. */
export const lineageOf = (view: View): View[] => (view.parent ? [view, ...lineageOf(view.parent)] : []);

export function boundsOf({ attributes }: Pick<View, 'attributes'>): Bounds | undefined {
  const [left, top, right, bottom] = attributes.bounds?.match(/-?\d+/g)?.map(Number) ?? [];
  if (left === undefined || top === undefined || right === undefined || bottom === undefined)
    return undefined;
  return { left, top, width: right - left, height: bottom - top };
}

export function areaOf(view: Pick<View, 'attributes'>): Area {
  const { left = 0, top = 0, width = 0, height = 0 } = boundsOf(view) ?? {};
  return { x: left, y: top, width, height };
}

/** Android gives a toast no bounds. */
export function isShown(view: View): boolean {
  const bounds = view.attributes.class?.endsWith('.Toast') ? undefined : boundsOf(view);
  return view.attributes.displayed !== 'false' && (!bounds || (bounds.width > 0 && bounds.height > 0));
}

export const tappableAround = (view: View): View | undefined =>
  lineageOf(view).find(({ attributes }) => attributes.clickable === 'true');

export function kindOf({ attributes: { class: name = '', checkable } }: View): FieldKind | undefined {
  if (/EditText|AutoCompleteTextView/.test(name)) return 'text';
  return checkable !== 'true' ? undefined : name.includes('Radio') ? 'radio' : 'checkbox';
}

/** What a person sees, or hears from a screen reader. */
export function textsOf({ attributes }: View): string[] {
  return [attributes.text, attributes['content-desc']].map((text) => plainText(text ?? '')).filter(Boolean);
}

export function shownTextsIn(view: View): string[] {
  return [view, ...descendantsOf(view)].filter(isShown).flatMap(textsOf);
}

/** Flutter gives all the texts of a tab or card as one description, a line for each. */
export function linesOfDescription({ attributes: { 'content-desc': description = '' } }: View): string[] {
  return description.includes('\n') ? description.split('\n').map(plainText) : [];
}

/** The most visible first. */
export function namesOf(view: View, withIds = true): string[] {
  const { hint = '', 'resource-id': id = '' } = view.attributes;
  const ids = withIds ? [id.replace(/.*:id\//, ''), id] : [];
  return [...textsOf(view), ...linesOfDescription(view), plainText(hint), ...ids].filter(Boolean);
}

/** Such as `Button "Send", at 40, 900`. */
export function describe(view: View, name = namesOf(view)[0] ?? shownTextsIn(view)[0]): string {
  const [kind, bounds] = [view.attributes.class?.replace(/.*\./, '') ?? 'View', boundsOf(view)];
  return `${kind}${name && name.length <= LONGEST_NAME ? ` ${quote(name)}` : ''}${bounds ? `, at ${bounds.left}, ${bounds.top}` : ''}`;
}

/** An XPath that finds the view only while it has the same place and the same text. */
export function exactPathOf(view: View): string {
  const path = lineageOf(view).reduceRight(
    (outer, each) => `${outer}/*[${(each.parent?.children.indexOf(each) ?? 0) + 1}]`,
    '/*',
  );
  // XML may read a line break in an attribute as a space.
  const tests = ['class', 'resource-id', 'bounds', 'text', 'content-desc']
    .filter((name) => view.attributes[name])
    .map((name) => `[normalize-space(@${name})=normalize-space(${xpathText(view.attributes[name] ?? '')})]`);
  return path + tests.join('');
}
