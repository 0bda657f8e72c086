import type { Examples, Step } from '@cucumber/messages';
import type { Block } from '../written-file.js';

/** A step's text for each row of the examples, or as written where it has no placeholder. */
export function filledTexts({ text }: Step, { node }: Block): { text: string; examples?: Examples }[] {
  if (!('examples' in node) || node.examples.length === 0) return [{ text }];
  return node.examples.flatMap((examples) =>
    text.includes('<')
      ? examples.tableBody.map(({ cells }) => ({
          examples,
          text: (examples.tableHeader?.cells ?? []).reduce(
            (filled, { value }, index) => filled.replaceAll(`<${value}>`, () => cells[index]?.value ?? ''),
            text,
          ),
        }))
      : [{ text, examples }],
  );
}
