// Gives a driver's error a code of ours. It goes by the protocol's code, and never by the driver's words.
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
  | 'refused'
  /** The caller has to look at the browser to learn more. */
  | 'unspecified';

/** The error codes of the WebDriver standard, and then ChromeDriver's own. An error has its code as its name. */
const BY_CODE = new Map<string, DriverFault>([
  ['stale element reference', 'stale-element'],
  ['no such frame', 'page-changed'],
  ['no such element', 'no-element'],
  ['element not interactable', 'not-usable'],
  ['element click intercepted', 'not-usable'],
  ['invalid element state', 'not-usable'],
  ['invalid selector', 'bad-selector'],
  ['no such window', 'tab-closed'],
  ['unexpected alert open', 'dialog-open'],
  ['no such alert', 'no-dialog'],
  ['insecure certificate', 'error-page'],
  ['invalid argument', 'refused'],
  ['session not created', 'refused'],
  ['unknown error', 'unspecified'],
  ['javascript error', 'unspecified'],
  ['tab crashed', 'tab-crashed'],
  ['aborted by navigation', 'page-changed'],
  ['no such execution context', 'page-changed'],
  ['target frame detached', 'page-changed'],
]);

/** ChromeDriver adds a line with the code of each cause. */
const CAUSE = /^from ([a-z ]+?)(?::|$)/gm;

function faultIn({ name, message }: Pick<Error, 'name' | 'message'>): DriverFault | undefined {
  const codes = [name, ...[...message.matchAll(CAUSE)].map(([, code = '']) => code)];
  const faults = codes.flatMap((code) => BY_CODE.get(code) ?? []);
  return faults.find((fault) => fault !== 'unspecified') ?? faults[0];
}

/** Kraken's own errors quote the page and the feature, so only what caused one is looked at. */
export function faultOf(error: unknown): DriverFault | undefined {
  if (!(error instanceof Error)) return undefined;
  return (error instanceof OwnError ? undefined : faultIn(error)) ?? faultOf(error.cause);
}

export const hasFault = (error: unknown, ...faults: DriverFault[]): boolean =>
  faults.some((fault) => fault === faultOf(error));
