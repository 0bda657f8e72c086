import type { JsonObject } from '../common/text/json.js';
import type { KrakenConfig } from './config.js';

/** What a run goes by: flag, then variable, then config file, then default. */
export interface Settings extends KrakenConfig {
  root: string;
  /** A file that has the name of a config file, and is none. */
  ignoredConfig?: string;
  /** Only a flag gives this. In a config or a variable it would pass every comparison from then on. */
  updatesPictures?: boolean;
  headed: boolean;
  workers: number;
  retries: number;
  screenshots: NonNullable<KrakenConfig['screenshots']>;
  waitTimeout: number;
  /** Unless the timeout `isSet`, a built-in wait goes on while a user who could end it is taking steps. */
  signals: { timeout: number; isSet: boolean; external: boolean };
  /** The browser was named by a flag or variable, which beats every choice made in the config file. */
  browserIsForced: boolean;
}

/** Where properties come from. Later files override earlier ones, and variables override all. */
export interface PropertySources {
  files: JsonObject[];
  /** By the name after `KRAKEN_PROPERTY_`. */
  variables: Record<string, string>;
}
