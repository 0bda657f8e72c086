/** A workflow command that makes GitHub Actions show a message at a place in a file. */
export function githubAnnotation(
  level: 'error' | 'warning',
  place: { file?: string; line?: number; title: string },
  message: string,
): string {
  const escape = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const properties = Object.entries(place)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`);
  return `::${level} ${properties.join(',')}::${escape(message, /[%\r\n]/g)}`;
}
