// Text that is neither UTF-8 nor UTF-16 does not say what it is.
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import type * as Detector from 'jschardet';

export const WESTERN = 'windows-1252';
const CANDIDATES = ['1250', '1251', '1252', '1253', '1254', '1255', '1256', '1257']
  .map((page) => `windows-${page}`)
  .concat('koi8-r', 'cp874', 'gb18030', 'big5', 'cp932', 'euc-jp', 'cp949');
const LATIN = /^(windows-125[0247]|iso-8859-1)$/;
/** The detector's confidence is low for short texts, right or wrong. Above this value it was right for every sample tried. */
const SURE = 0.25;

const require = createRequire(import.meta.url);
const iconv = (): typeof Iconv => require('iconv-lite') as typeof Iconv;

export const isKnownEncoding = (name: string): boolean => iconv().encodingExists(name);

/** Some versions of Node decode Windows-1252 as Latin-1, which loses the euro sign and curly quotes. */
export const decodeAs = (bytes: Uint8Array, encoding: string): string =>
  iconv().decode(Buffer.from(bytes), encoding);

export interface CodePage {
  name: string;
  /** What else it may be. Absent when there is no real doubt. */
  rival?: string;
}

/** Windows-1252, unless the text makes little sense in it. */
export function detectCodePage(bytes: Uint8Array): CodePage {
  const western = decodeAs(bytes, WESTERN);
  // Other scripts come out as whole words of accented letters, or with signs in the middle of words.
  const hasOddWords =
    /(?<![a-z\u00c0-\u017f])[\u00c0-\u017f]{3,}(?![a-z\u00c0-\u017f])|[\u00c0-\u017f]{4}/i.test(western);
  const hasOddSigns =
    /\ufffd|[a-z\u00c0-\u017f][£¤¥¦¨¬¯±³¸¹¼½¾ƒ†‡ˆ‰˜][a-z\u00c0-\u017f]|(?:[¢-©¬®-±µ¶¸¹¼-¾ƒ†‡ˆ‰˜‚][\u00c0-\u017f]|[\u00c0-\u017f][¢-¨¬¯±µ¶¸¹¼-¾ƒ†‡ˆ‰˜])/i.test(
      western,
    );
  // The detector gets only the words with special characters, since plain ASCII lowers its confidence.
  const lines = Buffer.from(bytes)
    .toString('latin1')
    .split('\n')
    .filter((line) => /[\x80-\xff]/.test(line));
  const { chardet } = require('jschardet') as typeof Detector;
  const found = chardet.detect(Buffer.from(lines.join('\n'), 'latin1'), { includeEncodings: CANDIDATES });
  const name = found.encoding?.toLowerCase() ?? WESTERN;
  // What the letters of Central European, Turkish, Baltic and Mac texts come out as.
  const hasRareLetters =
    /[a-z][³¹¾ºŽžÞ]|[³¹¾Ý£][a-z]|[a-z][–—ì][a-z]|ø[íáe]|[iõ]æ\b|õ\b|[þýð]|ßí/.test(western) &&
    !/[þð]\p{L}*[áóúæö]|[áóúæö]\p{L}*[þð]/iu.test(western);
  const isOdd = hasOddWords || hasOddSigns || hasRareLetters;
  if (name === WESTERN || !isKnownEncoding(name) || decodeAs(bytes, name) === western)
    return { name: WESTERN, rival: isOdd ? 'in another code page' : undefined };
  // Signs that stand alone, such as £ or ½, give the detector nothing to go by.
  if (LATIN.test(name))
    return { name: WESTERN, rival: isOdd || /[\u00c0-\u017f]/.test(western) ? name : undefined };
  if (found.confidence >= SURE && (hasOddWords || hasOddSigns || !/[a-z][\u00c0-\u017f][a-z]/.test(western)))
    return { name };
  if (hasOddSigns) return { name, rival: 'in another code page' };
  return { name: WESTERN, rival: isOdd || /[\u0080-\uffff]{3}/.test(western) ? name : undefined };
}
