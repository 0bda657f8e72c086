import { asText, type Json } from '../../common/text/json.js';

/** A text as an XPath literal. XPath has no escapes, so a text with both kinds of quote is put together. */
export function xpathText(value: Json): string {
  const text = asText(value);
  if (!text.includes("'")) return `'${text}'`;
  return `concat('${text.split("'").join(`', "'", '`)}')`;
}
