// Gives a driver's error a code of ours. No other file reads such an error's name or words.
import { OwnError } from './own-error.js';

export type DriverFault =
  | 'stale-element'
  | 'page-changed'
  | 'no-element'
  | 'not-usable'
  | 'bad-selector'
  | 'tab-closed'
  | 'tab-crashed'
  | 'dialog-open'
  | 'no-dialog'
  | 'error-page'
  | 'wrong-version'
  | 'bad-capabilities';

/** The error codes of the WebDriver standard, and one of ChromeDriver's. An error has its code as its name. */
const BY_CODE = new Map<string, DriverFault>([
  ['stale element reference', 'stale-element'],
  ['no such frame', 'page-changed'],
  ['no such element', 'no-element'],
  ['element not interactable', 'not-usable'],
  ['element click intercepted', 'not-usable'],
  ['invalid element state', 'not-usable'],
  ['invalid selector', 'bad-selector'],
  ['no such window', 'tab-closed'],
  ['tab crashed', 'tab-crashed'],
  ['unexpected alert open', 'dialog-open'],
  ['no such alert', 'no-dialog'],
  ['insecure certificate', 'error-page'],
]);

/** The standard has no code for these, so drivers give a general one, and only their words differ. */
const BY_WORDS: [RegExp, DriverFault][] = [
  [/unexpected alert open|Unexpected \w+ dialog detected/, 'dialog-open'],
  [/stale element/, 'stale-element'],
  [
    /no such execution context|context was destroyed|aborted by navigation|document unloaded|does not belong to the document|target navigated|frame detached/i,
    'page-changed',
  ],
  [/invalid selector/, 'bad-selector'],
  [/tab crashed/, 'tab-crashed'],
  [/Reached error page/, 'error-page'],
  [/only supports/, 'wrong-version'],
  [/capabilit/, 'bad-capabilities'],
];

export function faultIn({ name, message }: Pick<Error, 'name' | 'message'>): DriverFault | undefined {
  return BY_CODE.get(name) ?? BY_WORDS.find(([words]) => words.test(`${name} ${message}`))?.[1];
}

/** Kraken's own errors quote the page and the feature, so only what caused one is looked at. */
export function faultOf(error: unknown): DriverFault | undefined {
  if (!(error instanceof Error)) return undefined;
  return (error instanceof OwnError ? undefined : faultIn(error)) ?? faultOf(error.cause);
}

export const hasFault = (error: unknown, ...faults: DriverFault[]): boolean =>
  faults.some((fault) => fault === faultOf(error));
