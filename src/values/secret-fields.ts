import { looksSecret, MASK } from './secrets.js';

/** Names that only traffic has. */
const LOGIN_FIELD = /authorization|jwt|cookie/i;

/** Each finds what comes before a value, the key in that, and the value: in a form or query, a multipart body, and a header line. */
const PLAIN_FIELDS = [
  /((?:^|[?&])([\w.%[\]-]{1,120})=)([^&#\s]+)/g,
  /(; name="([^"\r\n]{1,120})"\r\n(?:[^\r\n]+\r\n)*\r\n)([^]+?)(?=\r\n--|$)/g,
  /(^([\w-]{1,60}): ?)([^\r\n]+)/gm,
];

/** JSON may be inside a JSON string, where its quotes have backslashes. */
const JSON_KEY = /(?<!\\)(\\*)"([\w.-]{1,60})\1"\s*:\s*/g;

function isSecret(key: string, value: string): boolean {
  return (
    value !== '' &&
    value !== 'null' &&
    (LOGIN_FIELD.test(key) || looksSecret(key.replace(/%5[bd]/gi, ' '), value))
  );
}

/** The length of the JSON value that this text starts with, whose own quotes have so many backslashes. All of it, if it is cut off. */
function lengthOfValue(text: string, backslashes: number): number {
  if (!/^(\\*"|[[{])/.test(text)) return /^[\w.+-]*/.exec(text)?.[0].length ?? 0;
  let [depth, isInString] = [0, false];
  for (const { 0: token, index } of text.matchAll(/\\+"?|["[\]{}]/g)) {
    if (token.endsWith('"') && (token.length - 1) % (2 * backslashes + 2) === backslashes)
      isInString = !isInString;
    else if (!isInString) depth += /[[{]/.test(token) ? 1 : /[\]}]/.test(token) ? -1 : 0;
    if (!isInString && depth === 0) return index + token.length;
  }
  return text.length;
}

function maskJson(text: string): string {
  let [masked, position] = ['', 0];
  for (const { 0: before, 1: backslashes = '', 2: key = '', index } of text.matchAll(JSON_KEY)) {
    if (index < position || !isSecret(key, 'any value')) continue;
    const [start, quote] = [index + before.length, `${backslashes}"`];
    const value = text.slice(start, start + lengthOfValue(text.slice(start), backslashes.length));
    if (!isSecret(key, value.replaceAll(quote, ''))) continue;
    masked += text.slice(position, start) + quote + MASK + quote;
    position = start + value.length;
  }
  return masked + text.slice(position);
}

/** Hides the values that a page's traffic has under keys that look secret, such as a session's token. */
export function maskSecretFields(text: string): string {
  return PLAIN_FIELDS.reduce(
    (rest, field) =>
      rest.replace(field, (whole, before: string, key: string, value: string) =>
        isSecret(key, value) ? before + MASK : whole,
      ),
    maskJson(text),
  );
}
