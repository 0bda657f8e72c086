import { z } from 'zod';
import { isJsonObject, type JsonObject } from '../common/text/json.js';
import { listOf, quote } from '../common/text/phrases.js';
import { BROWSER_NAMES, type KrakenConfig } from '../protocol/config.js';
import { isKnownEncoding } from './code-page.js';

const text = z.string().min(1);
const texts = z.array(text).optional();
const milliseconds = z.number({ error: 'a number of milliseconds above 0' }).positive();
const address = z
  .string()
  .refine((url) => /^(https?|file):\/\//i.test(url) && URL.canParse(url.replace('{port}', '1')), {
    error: 'a full address, such as http://localhost:3000',
  });

function isShard(text: string): boolean {
  const [, index, total] = /^([1-9]\d*)\/(\d+)$/.exec(text) ?? [];
  return Number(index) <= Number(total);
}

export const jsonObject = z.custom<JsonObject>(isJsonObject, { error: 'an object' });
export const userKey = z.string().regex(/^(@?user)?[1-9]\d*$/i, { error: 'a user, such as "@user1"' });

const browserName = z.enum(BROWSER_NAMES);
const browserFields = {
  browser: browserName,
  viewport: z.strictObject({ width: z.int().positive(), height: z.int().positive() }),
  capabilities: jsonObject,
  grid: z.union([address, z.literal(false)], {
    error: 'a full address, such as http://localhost:4444, or false',
  }),
};

const settings = z
  .strictObject({
    ...browserFields,
    browser: z.union([browserName, z.array(browserName).min(1)], {
      error: `${listOf(BROWSER_NAMES.map(quote), 'or')}, or a list of them`,
    }),
    features: z.union([text, z.array(text)], { error: 'a path or a list of paths' }),
    definitions: z.union([text, z.array(text)], { error: 'a path or a list of paths' }),
    expand: z.strictObject({ passes: z.array(text) }).partial(),
    tags: text,
    baseUrl: address,
    apiUrl: address,
    smtp: z.union([z.boolean(), z.strictObject({ port: z.int().min(1).max(65_535) })], {
      error: 'true, or a port as in { "port": 2525 }',
    }),
    headed: z.boolean(),
    users: z.record(userKey, z.strictObject(browserFields).partial()),
    timeout: milliseconds,
    waitTimeout: milliseconds,
    signals: z.strictObject({ timeout: milliseconds, external: z.boolean() }).partial(),
    properties: text,
    encoding: text.refine(isKnownEncoding, {
      error: 'an encoding, such as windows-1251, euc-kr, gbk or shift_jis',
    }),
    secrets: z.array(text),
    seed: z.int().nonnegative(),
    screenshots: z.enum(['step', 'failure', 'off']),
    workers: z.int().positive(),
    retries: z.int().nonnegative(),
    shard: z.string().refine(isShard, { error: 'this shard and the number of shards, such as 2/3' }),
    isolate: z.boolean(),
    smartWaits: z.boolean(),
    strictChecks: z.boolean(),
    spotlight: z.boolean(),
    slowMo: z.number().nonnegative(),
    teams: z.array(
      z.strictObject({
        name: text,
        urls: texts,
        requests: texts,
        selectors: texts,
        pageObjects: texts,
        tags: texts,
      }),
    ),
    keepRuns: z.int().positive(),
    minScore: z.number().min(0).max(100),
    a11y: z.boolean(),
    repeat: z.int().positive(),
    jitter: z.union([z.boolean(), z.string().regex(/^(\d+@)?(\d+:(\d+|in|out)=\d+,?)*$/)], {
      error: 'true, or delays as a failure prints them, such as 2:14=300',
    }),
    precheck: z.boolean(),
    bail: z.boolean(),
    pictureTolerance: z.number().min(0).lt(100),
    colorTolerance: z.number().min(0).lt(1),
    debug: z.boolean(),
    verbose: z.boolean(),
    appium: z.strictObject({ url: address }).partial(),
    webServer: z.strictObject({
      command: text,
      url: address,
      cwd: text.optional(),
      env: z.record(z.string(), z.string()).optional(),
      timeout: milliseconds.optional(),
      reuseExisting: z.boolean().optional(),
    }),
  })
  .partial();

export const configSchema: z.ZodType<KrakenConfig> = settings;
export const SETTING_NAMES = Object.keys(settings.shape);
