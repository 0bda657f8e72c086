import type { PickleStep } from '@cucumber/messages';
import { asText } from '../../common/text/json.js';
import { byLikeness } from '../../common/text/nearest.js';
import { quote } from '../../common/text/phrases.js';
import type { Properties } from '../../values/properties.js';
import { parseValue, PLACEHOLDER } from '../../values/syntax.js';
import type { Move, Script, StepText, UserLine } from './script.js';

/** One user's part of a script, while it is being written. */
export interface ScriptDraft {
  script: Script;
  moves: Move[];
  properties: Properties;
  /** Of a wait that states none. */
  timeout: number;
}

const STORE_PREFIX = /^v:(?=[\p{L}_])/u;

/** Notes what resolving a text makes and needs. `sure` is false where the step may leave it as it is. */
export function readValue(
  draft: ScriptDraft,
  { user, line }: UserLine,
  written: string,
  sure: boolean,
): StepText {
  const { script, moves, properties, timeout } = draft;
  const syntax = parseValue(written);
  switch (syntax.type) {
    case 'literal':
      return { written, value: syntax.text };
    case 'fake':
      moves.push({ does: 'make', user, line, name: syntax.id });
      return { written };
    case 'generated':
      return { written };
    case 'remembered':
      if (sure) moves.push({ does: 'need', user, line, name: syntax.id, timeout });
      else script.softNeeds.push({ user, line, name: syntax.id });
      return { written };
    case 'property': {
      const value = properties.get(syntax.key);
      if (value !== undefined) return { written, value: asText(value) };
      const [closest] = byLikeness(syntax.key, properties.keys());
      script.observations.push({
        line,
        rule: 'unknown-property',
        certain: sure,
        message: `there is no property ${quote(syntax.key)}${closest ? `; the nearest is ${quote(closest.text)}` : ''}`,
        fix: `Add it to properties.json, or write "\\<${syntax.key}>" for plain text.`,
      });
      return { written };
    }
    case 'template': {
      if (written.includes('<$$')) return { written };
      const value = written.replace(PLACEHOLDER, (typed, key: string) => {
        const known = properties.get(key);
        return known === undefined ? typed : asText(known);
      });
      return { written, value };
    }
  }
}

export function mayStore({ moves }: ScriptDraft, { user, line }: UserLine, written: string): void {
  moves.push({ does: 'make', user, line, name: written.replace(STORE_PREFIX, '').replace(/^\$\$/, '') });
}

/** Fake values in quotes, such as in JSON or in the text of a project's step. */
export function readQuotedFakes(draft: ScriptDraft, place: UserLine, text: string): void {
  for (const [, written = ''] of text.matchAll(/"(\$[^"$]+)"/g)) readValue(draft, place, written, false);
}

export function readTableOrDocString(draft: ScriptDraft, place: UserLine, { argument }: PickleStep): void {
  if (!argument) return;
  const cells = argument.dataTable?.rows.flatMap((row) => row.cells.map(({ value }) => value)) ?? [];
  for (const text of [...cells, ...(argument.docString?.content.split('\n') ?? [])]) {
    readValue(draft, place, text.trim(), false);
    readQuotedFakes(draft, place, text);
  }
  // A table may list the names to store under.
  for (const cell of cells) if (/^[\p{L}_][^:]*$/u.test(cell)) mayStore(draft, place, cell);
}
