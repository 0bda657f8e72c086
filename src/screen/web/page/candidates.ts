// One cheap pass that rules out nearly every element, so that styles and layout are read for the few that remain.
import { labelsOf } from './labels.js';
import { perLook } from './memo.js';
import { NAMING_ATTRIBUTES } from './names.js';
import { cssTextOf } from './text-pieces.js';
import { childrenOf, isCode, isElement, isTag, isText, subtreeOf } from './tree.js';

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
  for (const name of NAMING_ATTRIBUTES) text += element.getAttribute(name) ?? '';
  return keyOf(text);
});

/** The text and the attributes in an element are kept apart, since a word may be split over several nodes. */
type Content = [text: string, attributes: string];

/** The elements below `scope` that have all the name's words somewhere in or on them. */
export function candidatesFor(scope: Element, name: string, withCssText: boolean): Element[] {
  const words = name.split(' ').map(keyOf);
  const contents = new Map<Element, Content | null>();
  const contentOf = (element: Element): Content | null => {
    const known = contents.get(element);
    if (known !== undefined) return known;
    let content: Content | null = [
      withCssText ? keyOf(cssTextOf(element, '::before')) : '',
      attributeKeyOf(element),
    ];
    for (const child of childrenOf(element)) {
      const inner: Content | null =
        isElement(child) && !isCode(child) ? contentOf(child) : [isText(child) ? keyOf(child.data) : '', ''];
      content =
        content && inner && content[0].length < name.length + SPARE_LENGTH
          ? [content[0] + inner[0], content[1] + inner[1]]
          : null;
    }
    if (content && withCssText) content[0] += keyOf(cssTextOf(element, '::after'));
    contents.set(element, content);
    return content;
  };
  const keyAt = (element: Element): string => contentOf(element)?.join(' ') ?? startOf(element);
  // Of a large element only its attributes, its caption and its own text nodes can be a name.
  const startOf = (element: Element): string =>
    childrenOf(element).reduce(
      (key, child) =>
        key +
        (isText(child) || /^(legend|caption)$/i.test(child.nodeName) ? keyOf(child.textContent ?? '') : ''),
      attributeKeyOf(element),
    );
  return subtreeOf(scope).filter((element) => {
    const key = labelsOf(element).reduce((all, label) => all + keyAt(label), keyAt(element));
    return words.every((word) => key.includes(word));
  });
}
