import { StepError } from '../common/errors/step-errors.js';
import { plainText } from '../common/text/normalize.js';
import { quote } from '../common/text/phrases.js';

/** A name from a step, parsed. */
export interface Locator {
  /**
   * `any` is tried as a name and then as a selector, and `selector-first` the other way round.
   * `driver` is a selector of WebdriverIO's own, as kraken-node's steps take.
   */
  kind: 'any' | 'selector-first' | 'text' | 'css' | 'xpath' | 'driver';
  value: string;
  /** As the step has it. */
  written: string;
  /** The page object that gave the value. */
  page?: string;
}

/** A part of the screen to look in. `first` is the first item of a list. */
export interface Scope {
  kind: 'element' | 'row' | 'dialog' | 'first';
  locator: Locator;
}

/** A length in CSS pixels, or a percentage of the element's size. */
export interface Length {
  amount: number;
  unit: 'px' | '%';
}

/** From the top left corner of an element. */
export interface Position {
  x: Length;
  y: Length;
}

/** What a step is about. */
export interface Target {
  locator: Locator;
  /** From the outermost in. */
  scopes: Scope[];
  position?: Position;
}

export function parseLocator(
  written: string,
  page?: { name: string; elements: Map<string, string> },
): Locator {
  const fromPage = page?.elements.get(written);
  const name = fromPage ?? written;
  const [, kind, value = name] = /^(css|xpath|text)=(.*)$/s.exec(name) ?? [];
  if (plainText(value) === '') throw new StepError('The name of the element is empty.');
  return {
    kind: (kind as Locator['kind'] | undefined) ?? (fromPage === undefined ? 'any' : 'selector-first'),
    value,
    written,
    ...(fromPage !== undefined && { page: page?.name }),
  };
}

/** A target for a selector that the step's wording has declared as one. */
export function selectorTarget(kind: 'css' | 'xpath' | 'driver', value: string, written = value): Target {
  return { locator: { kind, value, written }, scopes: [] };
}

export function describeScope({ kind, locator }: Scope): string {
  const name = quote(locator.written);
  return {
    element: `the ${name}`,
    row: `the ${name} row`,
    dialog: `the ${name} dialog`,
    first: `the first item of ${name}`,
  }[kind];
}

/** Such as ` in the "Invoice 17" row`, or nothing. */
export function describeScopes(scopes: Scope[]): string {
  return scopes
    .map((scope) => ` in ${describeScope(scope)}`)
    .reverse()
    .join('');
}

export function describeTarget({ locator, scopes }: Target): string {
  return quote(locator.written) + describeScopes(scopes);
}
