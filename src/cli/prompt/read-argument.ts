import type { LineReader } from './line-reader.js';

/** A table ends at the first other line, and a doc string at its closing quotes. */
export async function readArgument(reader: LineReader, signal: AbortSignal): Promise<string[]> {
  const lines: string[] = [];
  for (let line; (line = await reader.next('… ', signal)) !== undefined;) {
    const fence = /^\s*("""|```)/.exec(lines[0] ?? line)?.[1];
    if (!fence && !line.trim().startsWith('|')) {
      if (line.trim() !== '') reader.putBack(line);
      break;
    }
    if (lines.push(line) > 1 && line.trim() === fence) break;
  }
  const margin = /^\s*/.exec(lines[0] ?? '')?.[0].length ?? 0;
  return lines.map((line) => line.replace(new RegExp(`^\\s{0,${margin}}`), ''));
}
