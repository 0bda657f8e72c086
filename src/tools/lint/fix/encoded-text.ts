/** A file's text with its own line endings and byte order mark, and the way back to bytes. */
export interface EncodedText {
  mark: string;
  text: string;
  encode: (text: string) => Buffer;
}

/** Undefined where decoding would lose something, as for Latin-1 read as UTF-8. */
export function encodedText(bytes: Buffer): EncodedText | undefined {
  const start = bytes.toString('hex', 0, 2);
  const encoding = start === 'fffe' || start === 'feff' ? 'utf16le' : 'utf8';
  if (encoding === 'utf16le' && bytes.length % 2 === 1) return undefined;
  // Node has no big-endian UTF-16.
  const ordered = (buffer: Buffer): Buffer => (start === 'feff' ? Buffer.from(buffer).swap16() : buffer);
  const encode = (text: string): Buffer => ordered(Buffer.from(text, encoding));

  const whole = ordered(bytes).toString(encoding);
  const mark = whole.startsWith('\uFEFF') ? '\uFEFF' : '';
  return encode(whole).equals(bytes) ? { mark, text: whole.slice(mark.length), encode } : undefined;
}
