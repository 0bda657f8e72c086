import { CucumberExpression, ParameterType, ParameterTypeRegistry } from '@cucumber/cucumber-expressions';
import { openingOf, PARAMETER_PATTERNS, unescapeQuotes } from '../../steps/parameter-types.js';

export interface Argument {
  type: string;
  /** As written, without its quotes. */
  text: string;
}

export type ExpressionMatcher = (text: string) => Argument[] | undefined;

let registry: ParameterTypeRegistry | undefined;

/** A type that only the project's code knows matches anything. */
function typeNamed(name: string, types: ParameterTypeRegistry): ParameterType<unknown> {
  const known = types.lookupByTypeName(name);
  if (known) return known;
  const regexp = (PARAMETER_PATTERNS as Partial<Record<string, RegExp>>)[name] ?? /.*/;
  const type = new ParameterType<unknown>(name, regexp, null, undefined, false, false);
  types.defineParameterType(type);
  return type;
}

function unquoted(type: string, written: string): string {
  if (type === 'kraken-string') return unescapeQuotes(written.slice(1, -1));
  return type === 'string' ? written.slice(1, -1).replace(/\\(["'])/g, '$1') : written;
}

// Cucumber's own `match` also works out where each group lies, which takes many times longer.
function compile(pattern: string): ExpressionMatcher {
  const types = (registry ??= new ParameterTypeRegistry());
  let nextGroup = 1;
  const parameters = Array.from(pattern.matchAll(/(?<!\\)\{([^{}]*)\}/g), ([, type = '']) => {
    const group = nextGroup;
    nextGroup += new RegExp(`${typeNamed(type, types).regexpStrings.join('|')}|`).exec('')?.length ?? 1;
    return { type, group };
  });
  const { regexp } = new CucumberExpression(pattern, types);
  return (text) => {
    const match = regexp.exec(text);
    if (!match) return undefined;
    return parameters.map(({ type, group }) => ({ type, text: unquoted(type, match[group] ?? '') }));
  };
}

/** Compiles the Cucumber expression only once a text starts as it does. */
export function expressionMatcher(pattern: string): ExpressionMatcher {
  const opening = openingOf(pattern);
  let match: ExpressionMatcher | undefined;
  return (text) => (text.startsWith(opening) ? (match ??= compile(pattern))(text) : undefined);
}
