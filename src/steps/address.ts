import { StepError } from '../common/errors/step-errors.js';
import { quote } from '../common/text/phrases.js';

const HOST_AND_PORT = /^[\w.-]+:\d+(\/|$)/;

export function resolveAddress(address: string, baseUrl: string | undefined): string {
  if (HOST_AND_PORT.test(address)) return `http://${address}`;
  if (URL.canParse(address, baseUrl)) return new URL(address, baseUrl).href;
  if (/^[\w-]+(\.[\w-]+)+(\/|$)|^localhost(\/|$)/.test(address)) return `http://${address}`;
  throw new StepError(
    `${quote(address)} is not a full address, and there is no base URL.\nSet baseUrl in the config, or pass --base-url.`,
  );
}

/** An address of the app as a path, so that it holds on another port or host. */
export function relativeAddress(url: string, baseUrl: string | undefined): string {
  const origin = baseUrl && new URL(baseUrl).origin;
  return origin && url.startsWith(`${origin}/`) && !url.startsWith(`${origin}//`)
    ? url.slice(origin.length)
    : url;
}
