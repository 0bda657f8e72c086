const ARROW = /^[←-⇿▲-◅⬆⬇]\ufe0f? ?| ?[←-⇿▲-◅⬆⬇]\ufe0f?$/gu;

/** As a sorted column's header has one. */
export const withoutArrow = (text: string): string => text.replace(ARROW, '');

/** A text that is the name with a sign beside it, as "Loading…" is for "Loading". */
export function nearMissAmong(texts: string[], name: string): string | undefined {
  return texts.find(
    (text) =>
      (text !== name && withoutArrow(text) === name) ||
      (text.startsWith(name) && /^( ?(…|\.\.\.|[:!(])|\.$| ?\*$)/.test(text.slice(name.length))),
  );
}
