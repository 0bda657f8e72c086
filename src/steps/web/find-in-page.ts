// These functions are sent to the browser together, as text. They may use each other, and nothing else.

export interface Query {
  name: string;
  /** `field` finds only what can be filled in. `list` keeps hidden matches too. */
  purpose: 'any' | 'field' | 'list';
  /** Page objects and lists give selectors, so those are tried first. */
  selectorFirst?: boolean;
}

export interface Snapshot {
  reference: Record<string, string>;
  kind: 'text' | 'editable' | 'picker' | 'select' | 'checkbox' | 'radio' | 'file' | 'other';
  /** A field's value, a select's chosen options, or else the text shown. */
  text: string;
  label: string;
  /** The opening tag. */
  tag: string;
  visible: boolean;
  enabled: boolean;
  readOnly: boolean;
  checked: boolean;
  attributes: Record<string, string>;
  /** For each inner query, its matches inside this element. */
  inner: Snapshot[][];
}

export interface Search {
  matches: Snapshot[];
  /** With no match: the names that the page does have. */
  names: string[];
}

function squash(text: string | null | undefined): string {
  return (text ?? '').replace(/\s+/g, ' ').trim().normalize('NFC');
}

function rootsIn(scope: ParentNode): ParentNode[] {
  const roots = [scope, ...(scope instanceof Element && scope.shadowRoot ? [scope.shadowRoot] : [])];
  for (const root of roots)
    for (const element of root.querySelectorAll('*')) if (element.shadowRoot) roots.push(element.shadowRoot);
  return roots;
}

function isShown(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width > 0 && height > 0 && element.checkVisibility({ visibilityProperty: true });
}

function kindOf(element: Element): Snapshot['kind'] {
  if (element instanceof HTMLSelectElement) return 'select';
  if (element.matches('input[type=checkbox], [role=checkbox], [role=switch]')) return 'checkbox';
  if (element.matches('input[type=radio], [role=radio]')) return 'radio';
  if (element instanceof HTMLInputElement) {
    if (/^(button|submit|reset|image|hidden)$/.test(element.type)) return 'other';
    return element.type === 'file'
      ? 'file'
      : /date|time|month|week|color|range/.test(element.type)
        ? 'picker'
        : 'text';
  }
  return element instanceof HTMLTextAreaElement
    ? 'text'
    : element.matches('[contenteditable]:read-write')
      ? 'editable'
      : 'other';
}

function roleOf(element: Element): string {
  const roles: Record<string, string> = {
    button: 'button, summary, input:is([type=button], [type=submit], [type=reset], [type=image])',
    link: 'a[href]',
    checkbox: 'input[type=checkbox]',
    radio: 'input[type=radio]',
    combobox: 'select',
    textbox: 'input, textarea, [contenteditable]',
    heading: 'h1, h2, h3, h4, h5, h6',
    listitem: 'li',
    list: 'ul, ol',
    row: 'tr',
    cell: 'td',
    group: 'fieldset',
  };
  return (
    element.getAttribute('role') ??
    Object.keys(roles).find((role) => element.matches(roles[role] ?? '')) ??
    element.localName
  );
}

function textOf(element: Element): string {
  return squash(element instanceof HTMLElement ? element.innerText : element.textContent);
}

/** What a person or a screen reader would call this element, apart from its plain text. */
function labelsOf(element: Element): string[] {
  const root = element.getRootNode() as Document;
  const ownText = (node: Node): string =>
    node instanceof Element
      ? node.matches('select, textarea, [aria-hidden=true]')
        ? ''
        : [...node.childNodes].map(ownText).join('')
      : (node.nodeValue ?? '');
  const isControl = /^(button|link|tab|menuitem\w*|option|checkbox|radio|switch)$/.test(roleOf(element));
  const labels = [
    ...[...((element as HTMLInputElement).labels ?? [])].flatMap((label) => [
      ownText(label),
      ownText(label).replace(/[\s*:]+$/, ''),
    ]),
    element
      .getAttribute('aria-labelledby')
      ?.split(/\s+/)
      .map((id) => root.getElementById(id)?.textContent)
      .join(' '),
    element.getAttribute('aria-label'),
    ...(isControl ? [textOf(element), element.textContent, element.querySelector('img')?.alt] : []),
    element.matches('input:is([type=button], [type=submit], [type=reset])')
      ? (element as HTMLInputElement).value
      : '',
    element.matches('fieldset, table')
      ? element.querySelector(':scope > legend, :scope > caption')?.textContent
      : '',
    ...['placeholder', 'title', 'alt', 'data-testid', 'data-test-id', 'data-test', 'data-cy'].map((name) =>
      element.getAttribute(name),
    ),
  ];
  return labels.map(squash).filter(Boolean);
}

function bySelector(scope: ParentNode, selector: string): Element[] {
  try {
    if (/^\(*\.?\//.test(selector)) {
      const found = document.evaluate(
        scope instanceof Document ? selector : selector.replace(/^\//, './'),
        scope,
        null,
        XPathResult.ORDERED_NODE_SNAPSHOT_TYPE,
      );
      return Array.from({ length: found.snapshotLength }, (_, index) => found.snapshotItem(index)).filter(
        (node) => node instanceof Element,
      );
    }
    // "Menu" is a word. To CSS, which ignores the case of tag names, it would be <menu>.
    if (/^[A-Z]/.test(selector)) return [];
    const within = (scopes: ParentNode[], part: string): Element[] =>
      scopes.flatMap(rootsIn).flatMap((root) => [...root.querySelectorAll(part)]);
    return [...new Set(selector.split('>>>').reduce(within, [scope]))] as Element[];
  } catch {
    return [];
  }
}

function resolveIn(scope: ParentNode, { name, purpose, selectorFirst }: Query): Element[] {
  let everything: Element[] | undefined;
  const all = (): Element[] =>
    (everything ??= rootsIn(scope)
      .flatMap((root) => [...root.querySelectorAll('*')])
      .filter((element) => !element.closest('head, script, style, noscript')));
  const wanted = squash(name);
  const innermost = (elements: Element[]): Element[] =>
    elements.filter((element) => !elements.some((other) => other !== element && element.contains(other)));
  const showing = (text: string): Element[] => {
    const letters = text.replace(/ /g, '').toLowerCase();
    return all().filter(
      (element) =>
        squash(element.textContent).replace(/ /g, '').toLowerCase().includes(letters) &&
        (textOf(element) === text || squash(element.textContent) === text),
    );
  };
  const [, role, roleName = ''] = /^([a-z][a-z0-9]*)=(.+)$/.exec(wanted) ?? [];
  const selected = (): Element[] => bySelector(scope, name);
  const seen = [
    (): Element[] =>
      role
        ? [
            ...new Set([
              ...all().filter((element) => labelsOf(element).includes(roleName)),
              ...showing(roleName),
            ]),
          ].filter((element) => roleOf(element) === role || element.localName === role)
        : [],
    (): Element[] => innermost(all().filter((element) => labelsOf(element).includes(wanted))),
    (): Element[] => (purpose === 'field' ? [] : innermost(showing(wanted))),
  ];
  const named = (): Element[] =>
    all().filter((element) => element.id === name || element.getAttribute('name') === name);
  const asFields = (elements: Element[]): Element[] => {
    const fields = elements.filter((element) => kindOf(element) !== 'other');
    // A fieldset or other wrapper stands for the choices in it.
    return fields.length > 0
      ? fields
      : elements.flatMap((element) =>
          bySelector(element, 'input, select, textarea, [role=radio], [role=checkbox]'),
        );
  };

  let hidden: Element[] = [];
  for (const way of selectorFirst || purpose === 'list'
    ? [selected, ...seen, named]
    : [...seen, selected, named]) {
    const found = purpose === 'field' ? asFields(way()) : way();
    // A styled checkbox or file field is often hidden behind its label.
    const shown = found.filter(
      (element) => isShown(element) || (purpose === 'field' && /checkbox|radio|file/.test(kindOf(element))),
    );
    if (shown.length > 0) return purpose === 'list' ? found : shown;
    if (hidden.length === 0) hidden = found;
  }
  return hidden;
}

function snapshotOf(element: Element, inner: Query[]): Snapshot {
  const field = element as HTMLInputElement;
  const kind = kindOf(element);
  const texts: Partial<Record<Snapshot['kind'], () => string>> = {
    select: () => [...(element as HTMLSelectElement).selectedOptions].map(({ text }) => text).join(', '),
    file: () => [...(field.files ?? [])].map(({ name }) => name).join(', '),
    other: () => (element instanceof HTMLInputElement ? field.value : textOf(element)),
    editable: () => textOf(element),
  };
  return {
    reference: element as never,
    kind,
    text: texts[kind]?.() ?? field.value ?? textOf(element),
    label: labelsOf(element)[0] ?? '',
    tag: /^<[^>]*>/.exec(element.outerHTML)?.[0] ?? '',
    visible: isShown(element),
    enabled: !element.matches(':disabled') && !element.closest('[aria-disabled=true]'),
    readOnly: field.readOnly === true,
    checked:
      field.checked === true ||
      (element as HTMLOptionElement).selected === true ||
      element.getAttribute('aria-checked') === 'true',
    attributes: Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
    inner: inner.map((query) => resolveIn(element, query).map((each) => snapshotOf(each, []))),
  };
}

function search(query: Query, inner: Query[], scope: Element | null, wantsNames: boolean): Search {
  const matches = resolveIn(scope ?? document, query).map((element) => snapshotOf(element, inner));
  if (matches.length > 0 || !wantsNames) return { matches, names: [] };
  const elements = bySelector(scope ?? document, '*').filter(
    (element) => isShown(element) && (query.purpose !== 'field' || kindOf(element) !== 'other'),
  );
  const names = elements.flatMap((element) => [
    ...labelsOf(element),
    element.children.length === 0 && query.purpose !== 'field' ? textOf(element) : '',
    element.id && `#${element.id}`,
  ]);
  return { matches, names: names.filter((name) => name !== '' && name.length <= 200) };
}

const FUNCTIONS = [
  squash,
  rootsIn,
  isShown,
  kindOf,
  roleOf,
  textOf,
  labelsOf,
  bySelector,
  resolveIn,
  snapshotOf,
  search,
];

export const SEARCH_SCRIPT = `${FUNCTIONS.join('\n')}\nreturn search(...arguments);`;
