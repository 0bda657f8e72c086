import type { Row } from './row.js';
import { chooseTable, type TableRequest } from './table.js';

/** A GitHub-flavoured table. It goes by the heading above it. */
export function markdownRows(request: TableRequest): Row[] {
  const lines = request.text.split('\n').map((line) => line.trim());
  const tables: { names: string[]; rows: Row[] }[] = [];
  let heading = '';
  let fence: string | undefined;
  let rows: Row[] | undefined;

  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (fence) {
      if (line.startsWith(fence)) fence = undefined;
      continue;
    }
    fence = /^(`{3,}(?!.*`)|~{3,})/.exec(line)?.[0];
    const isHeading = /^#{1,6}\s/.test(line) && !isRuler(lines[index + 1]);
    if (isHeading) heading = line.replace(/^#+|\s#+$/g, '').trim();
    if (fence || isHeading || !line.includes('|')) rows = undefined;
    else if (rows) rows.push({ line: index + 1, cells: cellsOf(line) });
    else if (isRuler(lines[index + 1])) {
      rows = [{ line: ++index, cells: cellsOf(line) }];
      tables.push({ names: [heading], rows });
    }
  }
  return chooseTable(tables, request).rows;
}

function isRuler(line = ''): boolean {
  return line.includes('|') && cellsOf(line).every((cell) => /^:?-+:?$/.test(cell));
}

function cellsOf(line: string): string[] {
  const inner = line.replace(/^\|/, '').replace(/(?<!\\)\|$/, '');
  return inner.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll('\\|', '|'));
}
