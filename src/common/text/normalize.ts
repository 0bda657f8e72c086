/** Soft hyphens, zero-width characters and direction marks. */
const INVISIBLE = /[\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]/g;

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim().normalize('NFC');
}

/** On one line, and without the characters that take no room on a screen. */
export function plainText(text: string): string {
  return oneLine(withoutInvisible(text));
}

/** One of a text's spellings has this plain text in it. */
export function hasText(spellings: string[], wanted: string): boolean {
  return spellings.some((text) => plainText(text).includes(wanted));
}

export function withoutInvisible(text: string): string {
  return text.replace(INVISIBLE, '');
}

/** A text as a part of a regular expression. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

export function escapeHtml(text: string): string {
  return text
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&quot;');
}
