// What a person or a screen reader would call an element.
import { computeAccessibleName } from 'dom-accessibility-api';
import { plainText } from '../../../common/text/normalize.js';
import { labelsOf } from './labels.js';
import { perLook, styleOf } from './memo.js';
import { writtenTextOf } from './real-nodes.js';
import { hasRole, isPressable, kindOf } from './roles.js';
import { spell, spellingsOf } from './spellings.js';
import { piecesOf } from './text-pieces.js';
import { closest, contains, isTag } from './tree.js';

export const TEST_IDS = ['data-testid', 'data-test-id', 'data-test', 'data-cy'];
export const NAMING_ATTRIBUTES = [
  'aria-label',
  'placeholder',
  'aria-placeholder',
  'title',
  'alt',
  ...TEST_IDS,
];

const SKELETON = '[class*=skeleton i]';

/** A label's text without that of the field in it, and also without a closing colon or star. */
const labelTextsOf = perLook((label: Element): string[] => {
  const isInField = (element: Element): boolean =>
    closest(element, (each) => each === label || (kindOf(each) && !isPressable(each))) !== label;
  const pieces = piecesOf(label).filter(({ element }) => !isInField(element));
  const spoken = pieces.filter(
    ({ element }) =>
      closest(element, (each) => each === label || each.matches('[aria-hidden=true]')) === label,
  );
  const texts = pieces.length > 0 ? [...spell(spoken), ...spell(pieces)] : [writtenTextOf(label)];
  // A link such as "Lost password" may float at its end.
  const link = label.querySelector(':scope > a:last-child');
  if (link && styleOf(link).float !== 'none')
    texts.push(...spell(pieces.filter(({ element }) => !contains(link, element))));
  if (!isTag(label, 'label')) texts.push(label.getAttribute('aria-label') ?? '');
  // A label may show only an icon.
  if (pieces.length === 0) texts.push(label.getAttribute('title') ?? label.querySelector('img')?.alt ?? '');
  return texts.map(plainText).flatMap((text) => [text.replace(/[\s*:]+$/, ''), text]);
});

/** The names that can be had cheaply, the most visible first. */
export const plainNamesOf = perLook((element: Element): string[] => {
  const caption =
    isTag(element, 'fieldset') || isTag(element, 'table')
      ? element.querySelector(':scope > legend, :scope > caption')
      : null;
  const names = [
    ...[...labelsOf(element), ...(caption ? [caption] : [])].flatMap(labelTextsOf),
    ...(isPressable(element) ? [...spellingsOf(element), element.querySelector('img')?.alt ?? ''] : []),
    ...NAMING_ATTRIBUTES.map((name) => element.getAttribute(name) ?? ''),
    element.hasAttribute('contenteditable') ? (element.getAttribute('data-placeholder') ?? '') : '',
    // A skeleton keeps the text of the button that it stands for, and hides it from everyone.
    isPressable(element) && !element.matches(`[aria-hidden=true], ${SKELETON}`) ? writtenTextOf(element) : '',
    // An icon's own title is no part of the text that a button keeps for screen readers.
    isPressable(element) &&
    element.querySelector(':scope > svg > title') &&
    !spellingsOf(element).some(Boolean)
      ? (element.querySelector(':scope > span')?.textContent ?? '')
      : '',
  ];
  return [...new Set(names.map(plainText))].filter(Boolean);
});

/** By the rules that screen readers follow. It searches the whole page for labels, so use it on few elements. */
export const accessibleNameOf = perLook((element: Element): string =>
  plainText(
    computeAccessibleName(element, { computedStyleSupportsPseudoElements: true }).replace(
      /[\ue000-\uf8ff]/g,
      '',
    ),
  ),
);

/** Rows, cells and headings are also named by their content, but they are found as text. */
function hasOwnName(element: Element): boolean {
  return (
    (isPressable(element) && !element.matches(SKELETON)) ||
    labelsOf(element).length > 0 ||
    isTag(element, 'input') ||
    element.localName === 'svg'
  );
}

export function isNamed(element: Element, name: string): boolean {
  return plainNamesOf(element).includes(name) || (hasOwnName(element) && accessibleNameOf(element) === name);
}

const KEYS = /^((Ctrl|Alt|Shift|Cmd|Meta)[+ ].+|[⌘⇧⌥⌃] ?.{1,6}|F\d\d?|Del|Enter|Esc)$/;

/** A menu's item shows the keys for its command after its name. */
export function isNamedButForKeys(element: Element, name: string): boolean {
  return (
    hasRole(element, 'menuitem') &&
    spellingsOf(element).some((text) => text.startsWith(`${name} `) && KEYS.test(text.slice(name.length + 1)))
  );
}

/** Its name is the text of a heading or caption, rather than something of its own. */
export function isNamedByHeading(element: Element): boolean {
  return labelsOf(element).length > 0 || element.matches('fieldset, table');
}

export function isLabelOf(field: Element, element: Element): boolean {
  return labelsOf(field).some((label) => contains(label, element) && !contains(label, field));
}
