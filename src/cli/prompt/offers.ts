import { plainText } from '../../common/text/normalize.js';
import { unescapeQuotes } from '../../steps/parameter-types.js';
import { parseValue } from '../../values/syntax.js';
import type { WrittenStep } from './script.js';

const MOST_TEXTS = 5;
const MOST_SCREENS = 50;

/** The fixed text that a step types, unless it is a password. */
export function typedTextOf({ text, passwords }: WrittenStep): string | undefined {
  const written = /^I (?:fill in .* with|enter text) "((?:\\"|[^"])*)"$/.exec(text)?.[1];
  const syntax =
    written === undefined || passwords.length > 0 ? undefined : parseValue(unescapeQuotes(written));
  return syntax && 'text' in syntax && plainText(syntax.text).length > 1 ? plainText(syntax.text) : undefined;
}

/** Notices when a text that one user typed shows up for another. */
export class Arrivals {
  #typed: { id: string; text: string; since: number; settled: Set<number> }[] = [];
  /** What each user's screen has shown, from when on. */
  readonly #screens = new Map<number, { time: number; text: string }[]>();

  noteTyped(id: string, user: number, text: string, since: number): void {
    // What this user's own page shows of it has not come from anyone else.
    for (const earlier of this.#typed) if (text.includes(earlier.text)) earlier.settled.add(user);
    const wasThere = [...this.#screens.values()].some((screens) =>
      screens.some((screen) => screen.time < since && screen.text.includes(text)),
    );
    if (!wasThere)
      this.#typed = [...this.#typed.slice(1 - MOST_TEXTS), { id, text, since, settled: new Set([user]) }];
  }

  forget(ids: string[]): void {
    this.#typed = this.#typed.filter(({ id }) => !ids.includes(id));
  }

  /** Gives the texts that have arrived, with their steps' ids. One that anyone saw before it was typed never does. */
  noteScreen(user: number, shown: string): { id: string; text: string }[] {
    const [text, screens] = [plainText(shown), this.#screens.get(user) ?? []];
    if (screens.at(-1)?.text !== text)
      this.#screens.set(user, [...screens.slice(1 - MOST_SCREENS), { time: Date.now(), text }]);
    return this.#typed.filter((typed) => {
      if (typed.settled.has(user) || !text.includes(typed.text)) return false;
      typed.settled.add(user);
      const before = screens.findLast(({ time }) => time < typed.since) ?? screens[0];
      return before !== undefined && !before.text.includes(typed.text);
    });
  }
}
