// One cheap pass that rules out nearly every element, so that styles and layout are read for the few that remain.
import { labelsOf } from './labels.js';
import { perLook } from './memo.js';
import { NAMING_ATTRIBUTES } from './names.js';
import { writtenTextOf } from './real-nodes.js';
import { cssTextOf } from './css-text.js';
import { childrenOf, isCode, isElement, isTag, isText, subtreeOf } from './tree.js';

const ATTRIBUTES = [...NAMING_ATTRIBUTES, 'data-placeholder'];

/** How much hidden text an element may have beside the name. */
const SPARE_LENGTH = 3000;

/** Only letters, digits and signs, in one case, so that no spelling of a text has a different key. */
export function keyOf(text: string): string {
  if (/^[\t-~]*$/.test(text)) return text.replace(/\s+/g, '').toUpperCase();
  return text
    .toLowerCase()
    .toUpperCase()
    .normalize('NFD')
    .replace(/[\s\p{M}\p{Cf}]+/gu, '');
}

const attributeKeyOf = perLook((element: Element): string => {
  if (!element.hasAttributes()) return '';
  let text = isTag(element, 'input')
    ? `${element.value} ${element.type}`
    : isTag(element, 'option')
      ? element.label
      : '';
  for (const name of ATTRIBUTES) text += element.getAttribute(name) ?? '';
  return keyOf(text);
});

/** The text and the attributes in an element are kept apart, since a word may be split over several nodes. */
type Content = [text: string, attributes: string];

/** Gives a function for the key of all that is in or on an element. Beyond `most` letters, an element counts as large. */
function keysWith(most: number, withCssText: boolean): (element: Element) => string {
  const contents = new Map<Element, Content | null>();
  const contentOf = (element: Element): Content | null => {
    const known = contents.get(element);
    if (known !== undefined) return known;
    let [text, attributes] = [
      withCssText ? keyOf(cssTextOf(element, '::before')) : '',
      attributeKeyOf(element),
    ];
    let isLarge = false;
    for (const child of childrenOf(element)) {
      const inner = isText(child)
        ? [keyOf(child.data), '']
        : isElement(child) && !isCode(child)
          ? contentOf(child)
          : [];
      if ((isLarge = !inner || text.length >= most)) break;
      text += inner?.[0] ?? '';
      attributes += inner?.[1] ?? '';
    }
    if (withCssText) text += keyOf(cssTextOf(element, '::after'));
    const content: Content | null = isLarge ? null : [text, attributes];
    contents.set(element, content);
    return content;
  };
  // Of a large element only its attributes, its caption and its own text nodes can be a name.
  const startOf = (element: Element): string =>
    childrenOf(element).reduce(
      (key, child) =>
        key +
        (isText(child) || /^(legend|caption)$/i.test(child.nodeName) ? keyOf(writtenTextOf(child)) : ''),
      attributeKeyOf(element),
    );
  const keyAt = (element: Element): string => contentOf(element)?.join(' ') ?? startOf(element);
  return perLook((element: Element) =>
    labelsOf(element).reduce((all, label) => all + keyAt(label), keyAt(element)),
  );
}

/** The names that one look asks for share these, unless they differ much in length. */
const plainKeys = perLook((most: number) => keysWith(most, false));
const keysWithCssText = perLook((most: number) => keysWith(most, true));

/** The elements below `scope` that have all the name's words somewhere in or on them. */
export function candidatesFor(scope: Element, name: string, withCssText: boolean): Element[] {
  const words = name.split(' ').map(keyOf);
  const most = Math.ceil(name.length / 100) * 100 + SPARE_LENGTH;
  const keyFor = (withCssText ? keysWithCssText : plainKeys)(most);
  return subtreeOf(scope).filter((element) => {
    const key = keyFor(element);
    return words.every((word) => key.includes(word));
  });
}
