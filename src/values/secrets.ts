import { escapeHtml, escapeRegExp } from '../common/text/normalize.js';
import type { PropertySources } from '../protocol/settings.js';
import { entriesInDepth, variableKey } from './properties.js';

export const MASK = '***';
const SECRET_WORD =
  /passw(or)?d|passphrase|passcode|pwd|secret|token|(api|private|access) ?key|(?<!by|com|sur|tres|over|under|high|low)pass(?![a-z])/;
/** A number or boolean under a key with such a word is a setting about secrets, and is not masked. */
const SETTING_WORD =
  /\b(retries|retry|attempts|count|number of|length|len|size|min|max|minimum|maximum|limit|ttl|timeout|lifetime|age|expir[a-z]*|interval|delay|ms|seconds|minutes|hours|days|rounds|rate|threshold|version)\b/;

export function looksSecret(path: string, value: string): boolean {
  const words = path
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[-_]/g, ' ');
  const isSetting =
    /^(\d|true|false|yes|no|on|off)$/i.test(value) ||
    (/^-?[\d.]+ ?[a-z]{0,2}$/.test(value) && SETTING_WORD.test(words.replace(/.*\./, '')));
  return SECRET_WORD.test(words.replaceAll('.', ' ')) && !isSetting;
}

/** The values under keys that look secret or are listed, in any file, section or variable. */
export function secretValues(
  { files, variables }: PropertySources,
  listed: readonly string[] = [],
): string[] {
  const listedKeys = listed.map((key) => `_${variableKey(key)}_`);
  const isListed = (path: string): boolean => {
    const key = `_${variableKey(path.replace(/^@user\d+\./i, ''))}_`;
    return listedKeys.some((each) => key.startsWith(each) || key.endsWith(each));
  };
  return [...files, variables]
    .flatMap((source) => [...entriesInDepth(source)])
    .flatMap(([path, value]) =>
      (typeof value === 'string' || typeof value === 'number') &&
      (looksSecret(path, String(value)) || isListed(path))
        ? String(value)
        : [],
    );
}

/** The user name and password in a server's URL. */
export function credentialsIn(url: string | undefined): string[] {
  const { username, password } = new URL(url ?? 'about:blank');
  const key = password || username;
  return key
    ? [`${username}:${password}`, key, new URLSearchParams(`=${key.replaceAll('+', '%2B')}`).get('') ?? key]
    : [];
}

/** A function that hides the secrets in a text, also where they were escaped for JSON, a URL or HTML. */
export function masker(secrets: readonly string[]): (text: string) => string {
  const forms = new Set(secrets.flatMap(formsOf).filter((form) => form.trim() !== ''));
  if (forms.size === 0) return (text) => text;
  const longestFirst = [...forms].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(longestFirst.map(escapeRegExp).join('|'), 'g');
  return (text) => text.replace(pattern, MASK);
}

function formsOf(secret: string): string[] {
  const wellFormed = Buffer.from(secret).toString();
  const inJson = JSON.stringify(secret).slice(1, -1);
  return [
    secret,
    ...secret.split(/\r?\n/),
    secret.replace(/\s+/g, ' ').trim(),
    inJson,
    JSON.stringify(inJson).slice(1, -1),
    secret.replace(/[\\']/g, '\\$&'),
    secret.replaceAll('\\', '\\\\'),
    escapeHtml(secret),
    encodeURI(wellFormed),
    encodeURIComponent(wellFormed),
    new URLSearchParams({ '': secret }).toString().slice(1),
  ];
}
