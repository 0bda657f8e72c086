import type { PickleStepArgument, Step } from '@cucumber/messages';

export const PLACEHOLDER = /<([^<>]+)>/g;

/** What a step says, apart from its keyword. */
export interface Wording {
  text: string;
  argument?: PickleStepArgument;
}

export function wordingOf({ text, docString, dataTable }: Step): Wording {
  if (docString) {
    const { content, mediaType } = docString;
    return { text, argument: { docString: { content, ...(mediaType && { mediaType }) } } };
  }
  const rows = dataTable?.rows.map(({ cells }) => ({ cells: cells.map(({ value }) => ({ value })) }));
  return { text, argument: rows && { dataTable: { rows } } };
}

export function textsOf({ text, argument }: Wording): string[] {
  const { docString, dataTable } = argument ?? {};
  if (docString) return [text, docString.content, docString.mediaType ?? ''];
  return [text, ...(dataTable?.rows.flatMap(({ cells }) => cells.map(({ value }) => value)) ?? [])];
}

export function mapTexts({ text, argument }: Wording, change: (text: string) => string): Wording {
  const { docString, dataTable } = argument ?? {};
  if (docString) {
    const { content, mediaType } = docString;
    const changed = { content: change(content), ...(mediaType && { mediaType: change(mediaType) }) };
    return { text: change(text), argument: { docString: changed } };
  }
  const rows = dataTable?.rows.map(({ cells }) => ({
    cells: cells.map(({ value }) => ({ value: change(value) })),
  }));
  return { text: change(text), argument: rows && { dataTable: { rows } } };
}

export function placeholdersIn(text: string): string[] {
  return Array.from(text.matchAll(PLACEHOLDER), ([, name = '']) => name);
}

/** One pass, so that a value is never searched for placeholders itself. Unknown ones stay: they may be properties. */
export function fill(
  text: string,
  values: ReadonlyMap<string, string>,
  charge?: (characters: number) => void,
): string {
  charge?.(text.length);
  return text.replace(PLACEHOLDER, (written, name: string) => {
    const value = values.get(name);
    charge?.(value?.length ?? 0);
    return value ?? written;
  });
}
