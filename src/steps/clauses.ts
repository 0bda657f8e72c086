// The clauses that screen steps take: `in the "x" row`, `at 10, 20`, `within 5 seconds` and `for 2 seconds`.
import { asText, type Json } from '../common/text/json.js';
import type { Timing } from '../screen/check.js';
import { parseLocator, type Length, type Position, type Scope, type Target } from '../screen/locator.js';
import { unescapeQuotes } from './parameter-types.js';
import type { Actor, BuiltInStep } from './step.js';

/** A scope or position clause, with its values filled in. */
export interface LocationClauses {
  /** As they are written: from the innermost out. */
  scopes: { kind: Scope['kind']; name: string }[];
  position?: Position;
}

/** What a `{text}` gives. */
export interface ScopedText {
  text: string;
  scopes: Scope[];
}

/** `{element}` and `{spot}` give a Target, and `{spot}` takes a position. The word after one may name its kind. */
const SUBJECT = /\{(element|spot|text)\}( (?:elements?|field|form|frame|list)\b)?/g;

export async function parseLocationClauses(
  written: string,
  resolve: (text: string) => Promise<Json>,
): Promise<LocationClauses> {
  const length = (text: string): Length => ({
    amount: parseFloat(text),
    unit: text.endsWith('%') ? '%' : 'px',
  });
  const clauses = [
    ...written.matchAll(/in the "((?:\\"|[^"])*)"(?: (row|dialog|element))?|at ([\d.%]+), ?([\d.%]+)/g),
  ];
  const [, , , x, y] = clauses.find((clause) => clause[3]) ?? [];
  const scopes = clauses.flatMap(([, name, kind = 'element']) =>
    name === undefined
      ? []
      : resolve(unescapeQuotes(name)).then((value) => ({
          kind: kind as Scope['kind'],
          name: asText(value),
        })),
  );
  return { scopes: await Promise.all(scopes), position: x && y ? { x: length(x), y: length(y) } : undefined };
}

export function parseTiming(written: string): Timing {
  const [within, lasting] = [/within (\S+)/, /for (\S+)/]
    .map((clause) => clause.exec(written)?.[1])
    .map((seconds) => (seconds === undefined ? undefined : Number(seconds) * 1000));
  return { within, lasting };
}

export function targetOf({ page }: Actor, name: Json, scopes: Scope[] = []): Target {
  return { locator: parseLocator(asText(name), page), scopes };
}

/** A clause may follow its element, or end the step. In a step with a table, it goes before the colon. */
function expressionOf({ pattern, isCheck, isTableOptional }: BuiltInStep): string {
  const [, words = '', colon = ''] = /^(.*?)(:?)$/s.exec(pattern) ?? [];
  const placed = words.replace(
    SUBJECT,
    (_all, kind: string, noun = '') => `{${kind}}${noun}{kraken-${kind === 'spot' ? 'place' : 'scope'}}`,
  );
  const needsLastScope = placed !== words && !/\{kraken-(place|scope)\}$/.test(placed);
  return `${placed}${needsLastScope ? '{kraken-scope}' : ''}${isCheck ? '{kraken-time}' : ''}${isTableOptional ? '(:)' : colon}`;
}

/** Makes a step that has `{element}`, `{spot}` or `{text}` in its pattern, or is a check, into one that Cucumber can match. */
export function withClauses(step: BuiltInStep): BuiltInStep {
  const marked = expressionOf(step);
  const plain = (text: string): string => text.replace(/\{(element|spot|text)\}/g, '{kraken-string}');
  const sameAs = step.sameAs && plain(step.sameAs);
  if (marked === step.pattern) return { ...step, sameAs };
  const kinds = Array.from(marked.matchAll(/\{([\w-]+)\}/g), ([, kind]) => kind);
  const run = (actor: Actor, ...given: unknown[]): Promise<unknown> => {
    const args: unknown[] = [];
    let subject: { scopes: Scope[]; position?: Position } = { scopes: [] };
    let timing: Timing = {};
    for (const [index, value] of given.entries()) {
      const kind = kinds[index];
      if (kind === 'kraken-time') timing = value as Timing;
      else if (kind === 'kraken-scope' || kind === 'kraken-place') {
        const { scopes, position } = value as LocationClauses;
        for (const scope of scopes)
          subject.scopes.unshift({ kind: scope.kind, locator: parseLocator(scope.name, actor.page) });
        if (position) subject.position = position;
      } else if (kind === 'text')
        args.push((subject = { text: asText(value as Json), scopes: [] } as ScopedText));
      else
        args.push(kind === 'element' || kind === 'spot' ? (subject = targetOf(actor, value as Json)) : value);
    }
    if (!step.isCheck) actor.memory.actions = (actor.memory.actions ?? 0) + 1;
    return step.run(Object.create(actor, { timing: { value: timing } }) as Actor, ...(args as never[]));
  };
  return { ...step, pattern: plain(step.pattern), expression: plain(marked), sameAs, run };
}
