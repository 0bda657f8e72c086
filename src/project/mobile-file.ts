import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { isJsonObject, mergeJson, type Json, type JsonObject } from '../common/text/json.js';
import { nearest } from '../common/text/nearest.js';
import { jsonObject } from './config-schema.js';
import { readJsonFile, setInJsonFile, type DataFile } from './data-file.js';
import { validate } from './validate.js';

export const MOBILE_FILE = 'mobile.json';

/** kraken-node's template has values such as "<APK_PATH>", which mean that nothing was filled in. */
const given = z.string().transform((text) => (/^(<APK_\w+>)?$/.test(text.trim()) ? undefined : text.trim()));
const entryFields = {
  apk_path: given,
  apk_package: given,
  apk_launch_activity: given,
  udid: given,
  capabilities: jsonObject,
};
const entrySchema = z.strictObject(entryFields).partial();
const type = z.preprocess(
  (value) => (typeof value === 'string' ? value.toLowerCase() : value),
  z.enum(['singular', 'multiple']),
);

export type MobileEntry = z.output<typeof entrySchema>;

/** What mobile.json says for one user, and the line of each key. */
export type EntryOf = (
  user: number,
) => MobileEntry & { lineOf: (key: keyof MobileEntry) => number | undefined };

const USER_KEY = /^@?user\d+$/i;

/** The top level holds for every user, and an `@userN` section refines it. */
export function readMobileFile(root: string): EntryOf | undefined {
  if (!existsSync(join(root, MOBILE_FILE))) return undefined;
  const source = readJsonFile(root, MOBILE_FILE);
  const sections = Object.keys(source.data as JsonObject).filter((key) => USER_KEY.test(key));
  const schema = z
    .strictObject({ ...Object.fromEntries(sections.map((key) => [key, entrySchema])), ...entryFields, type })
    .partial();
  const data = validate(schema, withoutUnknownKeys(source)) as MobileEntry &
    Record<string, MobileEntry | undefined>;

  return (user) => {
    const section = sections.find((key) => Number(key.replace(/\D/g, '')) === user);
    const own = (section && data[section]) || {};
    // A user with an app of their own inherits nothing about the shared one.
    const app =
      (own.apk_path ?? own.apk_package)
        ? own
        : { ...data, apk_launch_activity: own.apk_launch_activity ?? data.apk_launch_activity };
    return {
      apk_path: app.apk_path,
      apk_package: app.apk_package,
      apk_launch_activity: app.apk_launch_activity,
      udid: own.udid ?? data.udid,
      capabilities: mergeJson(data.capabilities, own.capabilities),
      lineOf: (key) =>
        source.lineOf(
          section && (own[key] !== undefined || data[key] === undefined) ? [section, key] : [key],
        ),
    };
  };
}

/** kraken-node ignored keys that it did not know, so only those that look like a slip are reported. */
function withoutUnknownKeys(source: DataFile): DataFile {
  const known = ['type', ...Object.keys(entryFields)];
  const pruned = (object: JsonObject): JsonObject =>
    Object.fromEntries(
      Object.entries(object)
        .filter(([key]) => USER_KEY.test(key) || nearest(key, known) !== undefined)
        .map(([key, value]): [string, Json] => [
          key,
          USER_KEY.test(key) && isJsonObject(value) ? pruned(value) : value,
        ]),
    );
  return { ...source, data: pruned(source.data as JsonObject) };
}

/** Sets the app for all users, or for one, and keeps the rest of the file as it was written. */
export function writeMobileEntry(
  root: string,
  entry: Omit<MobileEntry, 'capabilities'>,
  user: number | undefined,
): void {
  const exists = existsSync(join(root, MOBILE_FILE));
  const data = exists ? (readJsonFile(root, MOBILE_FILE).data as JsonObject) : {};
  const type = user === undefined ? (data.type === undefined ? 'singular' : undefined) : 'multiple';
  const section = user === undefined ? [] : [`@user${user}`];
  setInJsonFile(root, MOBILE_FILE, [
    ...(type ? [[['type'], type] satisfies [string[], string]] : []),
    ...Object.entries(entry).map(([key, value]): [string[], string | undefined] => [
      [...section, key],
      value,
    ]),
  ]);
}
