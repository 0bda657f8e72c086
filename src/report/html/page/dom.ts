import { formatDuration } from '../../../common/text/phrases.js';

export type Child = Node | string | false | null | undefined | Child[];
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

function fill<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), value as EventListener);
    else if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? '' : String(value));
  }
  for (const child of (children as unknown[]).flat(Infinity))
    if (child) element.append(child as Node | string);
  return element;
}

/** An element. Texts become text nodes, so nothing that a user wrote is ever read as markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function replace(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  fill(parent, {}, children);
}

const MARKS: Record<string, string> = {
  passed: '✓',
  failed: '✗',
  undefined: '?',
  ambiguous: '?',
  pending: '…',
  flaky: '≈',
  blocked: '⊘',
  interrupted: '■',
};

export function tone(status: string): string {
  if (status === 'passed') return 'good';
  if (/^(flaky|blocked|interrupted)$/.test(status)) return 'warn';
  return /^(skipped|not run)$/.test(status) ? 'idle' : 'bad';
}

export function mark(status: string): HTMLElement {
  return h(
    'span',
    { class: `mark ${tone(status)}`, role: 'img', 'aria-label': status },
    MARKS[status] ?? '–',
  );
}

export function badge(status: string, text = status): HTMLElement {
  return h('span', { class: `badge ${tone(status)}` }, text);
}

export function time(milliseconds: number): HTMLElement {
  return h('span', { class: 'time' }, formatDuration(milliseconds));
}

/** Focusable, so that the keyboard can scroll it. */
export function code(text: string): HTMLElement {
  return h('pre', { tabindex: 0 }, text);
}

export function table(rows: Child[][], hasHeader = true): HTMLElement {
  return h(
    'table',
    {},
    rows.map((row, index) =>
      h(
        'tr',
        {},
        row.map((cell) => h(hasHeader && index === 0 && cell ? 'th' : 'td', {}, cell)),
      ),
    ),
  );
}

/** A link to a file of the run. Whatever a log holds, it cannot become a link of another kind. */
export function fileUrl(path: string): string {
  return `./${path.split('/').map(encodeURIComponent).join('/')}`;
}

/** Sets the colour that stands for the user at this position. */
export function userStyle(index: number): string {
  return `--user: var(--user${index % 8})`;
}

export function testLink(id: string, attempt?: number): string {
  return `#${new URLSearchParams({ test: id, ...(attempt !== undefined && { attempt: String(attempt) }) }).toString()}`;
}
