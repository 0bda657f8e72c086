// The flat tree: the page as it is laid out, with shadow roots opened and slots filled. `instanceof` is
// avoided, since a node that another frame made has that frame's classes.
import { lookAgain, perLook } from './memo.js';
import { childNodesOf, parentNodeOf } from './real-nodes.js';

export const isElement = (node: Node): node is Element => node.nodeType === 1;
export const isText = (node: Node): node is Text => node.nodeType === 3;

export function isTag<Name extends keyof HTMLElementTagNameMap>(
  element: Element,
  name: Name,
): element is HTMLElementTagNameMap[Name] {
  return element.localName === name;
}

export const hasClass = (element: Element, name: RegExp): boolean =>
  [...element.classList].some((each) => name.test(each));

export const isFrame = (element: Element): element is HTMLIFrameElement =>
  /^i?frame$/.test(element.localName);
export const isSvg = (element: Element): boolean => element.namespaceURI === 'http://www.w3.org/2000/svg';
export const isRoot = (element: Element): boolean =>
  element === document.documentElement || element === document.body;
export const rootOf = (node: Node): Document | ShadowRoot => node.getRootNode() as Document | ShadowRoot;

export function parentOf(node: Node): Element | null {
  const parent = (node as Element).assignedSlot ?? parentNodeOf(node);
  return parent && (isElement(parent) ? parent : ((parent as Partial<ShadowRoot>).host ?? null));
}

const narrowed = perLook((): { element?: Element; children?: Node[] } => ({}));

/** For the rest of this look, the element has only these children. So a scope can be a run of siblings. */
export function narrow(element: Element, children: Node[]): void {
  lookAgain();
  Object.assign(narrowed(null), { element, children });
}

export function endNarrowing(): void {
  if (narrowed(null).element) lookAgain();
}

export const isNarrowed = (element: Element): boolean => narrowed(null).element === element;

export function childrenOf(element: Element): Node[] {
  if (isNarrowed(element)) return narrowed(null).children ?? [];
  const children = isTag(element, 'slot') && !isSvg(element) ? element.assignedNodes() : [];
  return children.length > 0 ? children : childNodesOf(element.shadowRoot ?? element);
}

/** The element or its nearest ancestor that passes the test. */
export function closest(start: Element | null, test: (element: Element) => unknown): Element | undefined {
  for (let element = start; element; element = parentOf(element)) if (test(element)) return element;
  return undefined;
}

/** The element's parent, its parent and so on: at most this many, and never the body. */
export function ancestorsOf(element: Element, most = Infinity): Element[] {
  const found: Element[] = [];
  for (let each = parentOf(element); each && !isRoot(each) && found.length < most; each = parentOf(each))
    found.push(each);
  return found;
}

/** The siblings just before and after it. */
export const neighboursOf = (element: Element): Element[] =>
  [element.previousElementSibling, element.nextElementSibling].filter((each) => each !== null);

const STATE = /^(is-)?(active|open|selected|current|expanded|collapsed)$/;

const kindClassOf = ({ classList }: Element): string | undefined =>
  STATE.test(classList[0] ?? '') ? (classList[1] ?? undefined) : (classList[0] ?? undefined);

const haveOneKind = (one: Element, other: Element): boolean =>
  one.localName === other.localName && kindClassOf(one) === kindClassOf(other);

/** As "members box" and "projects box" do, they end with one class, and start with parts of one kind. */
function endAlike(one: Element, other: Element): boolean {
  const [last, otherLast] = [one, other].map(
    ({ classList }) => classList.length > 1 && classList[classList.length - 1],
  );
  const [start, otherStart] = [one.firstElementChild, other.firstElementChild];
  return (
    !!last &&
    last === otherLast &&
    !!start?.classList.length &&
    !!otherStart &&
    haveOneKind(start, otherStart)
  );
}

/** They have the same tag and kind of class, as the items of a list have. */
export const areAlike = (one: Element, other: Element): boolean =>
  haveOneKind(one, other) || (one.localName === other.localName && endAlike(one, other));

export const inPageOrder = (a: Element, b: Element): number =>
  a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;

export function contains(outer: Element, inner: Element | null): boolean {
  return closest(inner, (element) => element === outer) !== undefined;
}

export const isCode = (element: Element): boolean =>
  /^(head|script|style|noscript|template)$/.test(element.localName);

/** In reading order, starting with the element itself. */
export const subtreeOf = perLook((root: Element): Element[] => {
  const found: Element[] = [];
  const visit = (element: Element): void => {
    if (isCode(element)) return;
    found.push(element);
    for (const child of childrenOf(element)) if (isElement(child)) visit(child);
  };
  visit(root);
  return found;
});

/** Those that have none of the others inside them. */
export function innermost(elements: Element[]): Element[] {
  const outer = new Set<Element>();
  for (const element of elements)
    for (let each = parentOf(element); each && !outer.has(each); each = parentOf(each)) outer.add(each);
  return elements.filter((element) => !outer.has(element));
}

/** The elements that an attribute such as `aria-controls` names. */
export function referencedBy(element: Element, attribute: string): Element[] {
  const ids = element.getAttribute(attribute)?.split(/\s+/) ?? [];
  return ids.flatMap((id) => rootOf(element).getElementById(id) ?? []);
}

export function focusedElement(): Element | null {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused;
}

export const draggableAround = (element: Element): Element | undefined =>
  closest(element, (each) => each.matches('[draggable=true]'));
