const withIndices = new WeakMap<RegExp, RegExp>();

/**
 * Takes the place of regexp-match-indices, which Cucumber's expressions use. That package parses each regular
 * expression to find where its groups matched, which the `d` flag now tells.
 */
export default function matchWithIndices(regexp: RegExp, text: string): RegExpExecArray | null {
  const own =
    withIndices.get(regexp) ?? new RegExp(regexp, regexp.hasIndices ? regexp.flags : `${regexp.flags}d`);
  withIndices.set(regexp, own);
  own.lastIndex = 0;
  return own.exec(text);
}
