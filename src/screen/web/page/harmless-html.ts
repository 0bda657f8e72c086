// The page as it is now, for reading after a failure. Opened, it runs nothing and asks no server.
import { escapeHtml } from '../../../common/text/normalize.js';
import { isPassword } from './passwords.js';
import { childNodesOf } from './real-nodes.js';
import { isElement, isTag, isText } from './tree.js';

const POLICY = `<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; form-action 'none'; base-uri 'none'">`;
const LEFT_OUT =
  /^(script|noscript|template|meta|base|link|object|embed|applet|noembed|noframes|xmp|plaintext|set|animate)$/;
const VOID = /^(area|br|col|hr|img|input|source|track|wbr)$/;
const ADDRESSES = /^(href|src|action|formaction|poster|xlink:href)$/;
const MOST_CSS = 1_000_000;

/** An address or a data attribute is a part of its own, in which Node looks for fields that hold secrets. */
export type HtmlPart = string | { value: string };

/** With the state that a user has given a field, which its attributes do not show. */
function attributesOf(element: Element): Map<string, string> {
  const attributes = new Map(
    element.getAttributeNames().map((name) => [name, element.getAttribute(name) ?? '']),
  );
  const setFlag = (name: string, isOn: boolean): unknown =>
    isOn ? attributes.set(name, '') : attributes.delete(name);
  if (isTag(element, 'input')) {
    attributes.set(
      'value',
      element.value && (element.type === 'hidden' || isPassword(element)) ? '***' : element.value,
    );
    setFlag('checked', element.checked);
  }
  if (isTag(element, 'option')) setFlag('selected', element.selected);
  for (const [name, value] of attributes) {
    const isScript =
      /^(on|srcdoc$|nonce$|ping$)/i.test(name) ||
      /^(javascript|vbscript):/i.test(value.replace(/[\0- ]/g, ''));
    if (isScript || !/^[a-z_][\w:.-]*$/i.test(name) || (name === 'src' && /frame$/.test(element.localName)))
      attributes.delete(name);
    else if (/token|csrf|xsrf|secret|passw/i.test(name) && value !== '') attributes.set(name, '***');
  }
  return attributes;
}

export function harmlessHtml(): HtmlPart[] {
  const parts: HtmlPart[] = ['<!doctype html>', POLICY];
  let roomForCss = MOST_CSS;
  const addSheet = (sheet: CSSStyleSheet | null | undefined): void => {
    try {
      const css =
        sheet && !sheet.disabled ? Array.from(sheet.cssRules, ({ cssText }) => cssText).join('\n') : '';
      if (css === '' || css.length > roomForCss) return;
      roomForCss -= css.length;
      parts.push(
        `<style media="${escapeHtml(sheet?.media.mediaText ?? '')}">${css.replaceAll('<', '\\3c ')}</style>`,
      );
    } catch {
      // A sheet of another origin cannot be read.
    }
  };
  const addChildren = (parent: ParentNode): void => {
    for (const child of childNodesOf(parent))
      if (isText(child)) parts.push(escapeHtml(child.data));
      else if (isElement(child)) add(child);
  };
  const add = (element: Element): void => {
    const tag = /^[a-z][\w-]*$/i.test(element.localName) ? element.localName : 'span';
    if (tag === 'style' || tag === 'link') return addSheet((element as HTMLStyleElement).sheet);
    if (LEFT_OUT.test(tag.toLowerCase())) return;
    parts.push(`<${tag}`);
    for (const [name, value] of attributesOf(element))
      parts.push(
        ` ${name}="`,
        ADDRESSES.test(name) || name.startsWith('data-') ? { value } : escapeHtml(value),
        '"',
      );
    parts.push('>');
    if (VOID.test(tag)) return;
    if (element.shadowRoot) {
      parts.push('<template shadowrootmode="open">');
      addChildren(element.shadowRoot);
      element.shadowRoot.adoptedStyleSheets.forEach(addSheet);
      parts.push('</template>');
    }
    if (isTag(element, 'textarea')) parts.push(escapeHtml(element.value));
    else if (!/frame$/.test(tag)) addChildren(element);
    parts.push(`</${tag}>`);
  };
  add(document.documentElement);
  document.adoptedStyleSheets.forEach(addSheet);
  return parts;
}
