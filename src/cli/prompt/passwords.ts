import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readJsonFile, setInJsonFile } from '../../project/data-file.js';
import { PROPERTIES_FILE } from '../../project/property-files.js';
import { unescapeQuotes } from '../../steps/parameter-types.js';
import { looksSecret, MASK } from '../../values/secrets.js';
import { parseValue, quoteValue } from '../../values/syntax.js';
import type { WrittenStep } from './script.js';

const QUOTED = /"((?:\\"|[^"])*)"/g;
const LAST_CELL = /^(\s*\|(?:\\.|[^|\\])*\|\s*)((?:\\.|[^|\\])*?)(\s*\|\s*)$/;

/** Undefined for a property or another value that is filled in. */
function literalOf(written: string): string | undefined {
  const syntax = parseValue(written);
  return 'text' in syntax && syntax.text !== '' && !/<[\w.$]+>/.test(written) ? syntax.text : undefined;
}

const cellText = (cell: string): string => cell.replace(/\\([\\|])/g, '$1');

/** A step's texts, and each value of a table of names and values, with the words that lead up to it. */
function valuesIn({ text, argument }: WrittenStep): { name: string; value: string | undefined }[] {
  const texts = Array.from(text.matchAll(QUOTED), ({ 1: written = '', index }) => ({
    name: text.slice(0, index),
    value: literalOf(unescapeQuotes(written)),
  }));
  const cells = argument.flatMap((line) => {
    const [, name, cell] = LAST_CELL.exec(line) ?? [];
    return name === undefined ? [] : { name, value: literalOf(cellText(cell ?? '')) };
  });
  return [...texts, ...cells];
}

/** The texts of a step that are passwords: by their field's name, or since a password field now holds them. */
export function passwordsIn(step: WrittenStep, onScreen: string[]): string[] {
  return valuesIn(step).flatMap(({ name, value }) => {
    const isGiven = /(with|\||password|token|^I set .*" to) *$/.test(name);
    const isSecret = looksSecret(name, value ?? '') || /authorization/i.test(name);
    // A field keeps what it had when more is entered.
    const isHeld = (held: string): boolean =>
      held === value || (/^I enter (text )?$/.test(name) && held.includes(value ?? ''));
    return value !== undefined && (onScreen.some(isHeld) || (isGiven && isSecret)) ? value : [];
  });
}

/** The step with another text for each of its passwords. */
export function withoutPasswords(
  step: WrittenStep,
  replace: (password: string) => string = () => MASK,
): WrittenStep {
  let { text, argument } = step;
  for (const password of step.passwords) {
    const [quoted, index] = [quoteValue(password), text.lastIndexOf(quoteValue(password))];
    if (index >= 0)
      text = `${text.slice(0, index)}"${replace(password)}"${text.slice(index + quoted.length)}`;
    argument = argument.map((line) =>
      line.replace(LAST_CELL, (whole, before: string, cell: string, after: string) =>
        literalOf(cellText(cell)) === password ? before + replace(password) + after : whole,
      ),
    );
  }
  return { ...step, text, argument };
}

/** Gives each password the key that it has in properties.json, or a new one. */
export class PasswordProperties {
  /** By key. */
  readonly added = new Map<string, string>();
  readonly #stored: Map<string, unknown>;

  constructor(
    private readonly root: string,
    private readonly isTaken: (key: string) => boolean,
  ) {
    const data = existsSync(join(root, PROPERTIES_FILE)) ? readJsonFile(root, PROPERTIES_FILE).data : {};
    this.#stored = new Map(Object.entries(data as object));
  }

  keyOf(password: string): string {
    const known = [...this.#stored, ...this.added].find(
      ([key, value]) => value === password && looksSecret(key, password),
    );
    for (let number = 1; !known; number++) {
      const key = number === 1 ? 'PASSWORD' : `PASSWORD_${number}`;
      if (this.#stored.has(key) || this.added.has(key) || this.isTaken(key)) continue;
      this.added.set(key, password);
      return key;
    }
    return known[0];
  }

  write(): void {
    if (this.added.size > 0)
      setInJsonFile(
        this.root,
        PROPERTIES_FILE,
        [...this.added].map(([key, value]) => [[key], value]),
      );
  }
}
