const PARTS = /^[\d\s/.:,~–-]*(\p{L}{1,9}[\d\s/.:,~–-]+){0,2}([ap]m)?$/iu;
const TWO_PARTS = /\d[-/.:, ]+[\d\p{L}]|^\p{L}+\.? \d/u;

/** It is written as a picker's field would show a date, a time or a span of them. */
export const isDateOrTime = (text: string): boolean =>
  text.length < 60 && TWO_PARTS.test(text) && PARTS.test(text);
