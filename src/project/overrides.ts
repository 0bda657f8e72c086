import { SetupError, type Problem } from '../common/errors/problem.js';
import { mergeJson, type Json, type JsonObject } from '../common/text/json.js';
import { quote } from '../common/text/phrases.js';
import type { KrakenConfig } from '../protocol/config.js';

type Reader = (text: string) => Json;

const asIs: Reader = (text) => text;
const asName: Reader = (text) => text.toLowerCase();
const asNames: Reader = (text) =>
  text.includes(',') ? text.split(',').map((name) => asName(name.trim())) : asName(text);
const asNumber: Reader = (text) => (/^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text);
const asBoolean: Reader = (text) =>
  /^(1|true|yes)$/i.test(text) ? true : /^(0|false|no)$/i.test(text) ? false : text;
const asDuration: Reader = (text) => {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)(ms|s)?$/.exec(text) ?? [];
  return amount === undefined ? text : Number(amount) * (unit === 's' ? 1000 : 1);
};

/** The settings that a flag or a variable can give. `baseUrl` is `--base-url` and `KRAKEN_BASE_URL`. */
const READERS = {
  features: asIs,
  tags: asIs,
  baseUrl: asIs,
  apiUrl: asIs,
  browser: asNames,
  headed: asBoolean,
  timeout: asDuration,
  waitTimeout: asDuration,
  properties: asIs,
  seed: asNumber,
  screenshots: asName,
  workers: asNumber,
  retries: asNumber,
  shard: asIs,
  grid: asIs,
  isolate: asBoolean,
  smartWaits: asBoolean,
  strictChecks: asBoolean,
  spotlight: asBoolean,
  slowMo: asDuration,
  keepRuns: asNumber,
  minScore: asNumber,
  a11y: asBoolean,
  repeat: asNumber,
  jitter: asBoolean,
  precheck: asBoolean,
  bail: asBoolean,
  debug: asBoolean,
  verbose: asBoolean,
  'signals.timeout': asDuration,
  'signals.external': asBoolean,
  'appium.url': asIs,
} satisfies Partial<Record<keyof KrakenConfig | `${keyof KrakenConfig}.${string}`, Reader>>;

export type Flags = Partial<Record<keyof typeof READERS, string | boolean>>;

export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

function variableName(key: string): string {
  return `KRAKEN_${key.replace(/[A-Z]/g, '_$&').replace('.', '_').toUpperCase()}`;
}

/** The settings given by flags and, where there is no flag, by variables. */
export async function readOverrides(flags: Flags, env: NodeJS.ProcessEnv): Promise<KrakenConfig> {
  const given = Object.entries(READERS).flatMap(([key, read]) => {
    const flag = flags[key as keyof Flags];
    const text = flag === undefined ? env[variableName(key)] || undefined : String(flag);
    const origin = flag === undefined ? variableName(key) : flagName(key);
    return text === undefined ? [] : [{ key, origin, text, value: read(text) }];
  });
  if (given.length === 0) return {};

  const [{ configSchema }, { expectation }] = await Promise.all([
    import('./config-schema.js'),
    import('./validate.js'),
  ]);
  const data = mergeJson(
    ...given.map(
      ({ key, value }) =>
        key.split('.').reduceRight<Json>((inner, name) => ({ [name]: inner }), value) as JsonObject,
    ),
  );
  const result = configSchema.safeParse(data, { error: expectation });
  if (result.success) return result.data;
  throw new SetupError(
    given.flatMap(({ key, origin, text }): Problem[] => {
      const issue = result.error.issues.find(({ path }) => path.join('.') === key);
      return issue
        ? [
            {
              cause: `${origin} cannot be ${quote(text.replace(/[^/]*@/, '***@'))}`,
              fix: `It must be ${issue.message}.`,
            },
          ]
        : [];
    }),
  );
}
