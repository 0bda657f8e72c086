/** Text that Markdown shows as it is, on one line. */
export function markdownText(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ').replace(/[\\`*_[\]<>|~&#$!]|^[-+=]|(?<=^\d+)[.)]/g, '\\$&');
}

/** The fence is longer than any run of backticks in the text. */
export function codeBlock(text: string, language = ''): string {
  const fence = '`'.repeat(
    (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), 3),
  );
  return `${fence}${language.replace(/[^\w+#-]/g, '')}\n${text}\n${fence}`;
}

/** The first row is the header. */
export function markdownTable([header = [], ...rows]: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  return [
    line(header.map(markdownText)),
    line(header.map(() => '---')),
    ...rows.map((row) => line(row.map(markdownText))),
  ].join('\n');
}
