export const FAKE_KINDS = ['name', 'number', 'email', 'string', 'date', 'url'] as const;
export type FakeKind = (typeof FAKE_KINDS)[number];

/** What the text of a {kraken-string} asks for. */
export type ValueSyntax =
  | { type: 'literal'; text: string }
  | { type: 'property'; key: string }
  /** Text in which known `<KEY>`s are filled in. */
  | { type: 'template'; text: string }
  | { type: 'fake'; id: string; kind?: FakeKind; method?: [module: string, name: string] }
  | { type: 'generated'; name: string; parameter?: string }
  | { type: 'remembered'; id: string };

export const PLACEHOLDER = /<([^<>]+)>/g;

export function parseValue(text: string): ValueSyntax {
  if (/^\\([$<]|[vdg]:)/.test(text)) return { type: 'literal', text: text.slice(1) };
  if (/^v:[\p{L}_]\S*$/u.test(text)) return { type: 'remembered', id: text.slice(2) };
  if (/^d:\w+:\w\S*$/.test(text)) return { type: 'property', key: text.slice(2).replace(':', '.') };
  const [, generator, parameter] = /^g:([A-Za-z][\w.]*)(?::(.*))?$/.exec(text) ?? [];
  if (generator) return { type: 'generated', name: generator, parameter };
  if (/^<\$\$[\p{L}_][^<>]*>$/u.test(text)) return { type: 'template', text };
  if (/^<[^<>]+>$/.test(text)) return { type: 'property', key: text.slice(1, -1) };
  if (/^\$\$[\p{L}_]/u.test(text)) return { type: 'remembered', id: text.slice(2) };
  if (text.startsWith('$')) {
    const id = text.slice(1);
    // As in kraken-node, whatever follows the kind is part of the id: $name, $name2, $email_admin.
    const kind = FAKE_KINDS.find((each) => id.startsWith(each));
    const [, module, name] = /^([a-z]+)\.([a-z][a-z0-9]*)(?:_\S*)?$/i.exec(id) ?? [];
    if (module && name) return { type: 'fake', id, kind, method: [module, name] };
    if (kind ?? /^[a-z]+_\d+$/i.test(id)) return { type: 'fake', id, kind };
  }
  return { type: 'template', text };
}

/** The {kraken-string}, with its quotes, that gives exactly this text. */
export function quoteValue(text: string): string {
  return `"${parseValue(text).type === 'template' ? '' : '\\'}${text.replaceAll('"', '\\"')}"`;
}
