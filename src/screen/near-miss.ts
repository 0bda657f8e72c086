/** A text that is the name with a sign after it, as "Loading…" is for "Loading". */
export function nearMissAmong(texts: string[], name: string): string | undefined {
  return texts.find(
    (text) => text.startsWith(name) && /^( ?(…|\.\.\.|[:!(])|\.$)/.test(text.slice(name.length)),
  );
}
