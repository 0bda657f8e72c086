// Lets Kraken answer some of a local driver's commands itself. WebdriverIO and the project's code see no difference.
import type { Json } from '../../common/text/json.js';

export interface DriverCommand {
  method: string;
  /** After the session's id, such as `/execute/sync`. */
  path: string;
  body?: string;
}

export interface DriverAnswer {
  status: number;
  text: string;
}

export type SendToDriver = (command: DriverCommand) => Promise<DriverAnswer>;
export type Shortcut = (command: DriverCommand, send: SendToDriver) => Promise<DriverAnswer>;

/** By session id. Each gets all of its session's commands. */
export const shortcuts = new Map<string, Shortcut>();

export const answerWith = (value: Json, status = 200): DriverAnswer => ({
  status,
  text: JSON.stringify({ value }),
});

const OWN = '/* kraken */';

/** Marks a script as Kraken's. Only those take a shortcut: the project's may rely on any habit of its driver. */
export const ownScript = (script: string): string => OWN + script;
export const isOwnScript = (script: string): boolean => script.startsWith(OWN);
