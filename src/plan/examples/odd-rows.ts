// Spreadsheets have rows that are no data. They stay examples, since only their author can be sure.
import type { Row } from './row.js';

const TOTAL =
  /^((grand|sub)[- ]?)?(totals?|totale?s?|totaal|sum|suma|summe|somme|gesamt\w*|average|mean|razem|итого|всего|合計|合计|总计|합계)( general| geral| général)?( ?\(.*\))?:?$/iu;
const UNIT =
  /^[([].{1,15}[)\]]$|^(in )?(\p{Sc}|%|°[CF]?|[kmcµ]?[gm][²³]?|m?[ls]|min|h|lbs?|oz|ft|px|pcs|[kKMGT]B|km\/h|mph|k?Wh?|USD|EUR|GBP|units?|years?|days?|hours?|minutes?|seconds?)$/u;

const filledCells = ({ cells }: Row): string[] => cells.map((cell) => cell.trim()).filter(Boolean);
const numberOf = (cell = ''): number =>
  /^\W*\d[\d.,' ]*\W*$/u.test(cell)
    ? Number(cell.replace(/,(?=\d{1,2}\D*$)/, '.').replace(/[^\d.-]/g, ''))
    : NaN;

/** It has no label, and each of its numbers is the sum of its column. */
function addsUp(last: Row, above: Row[]): boolean {
  const isSum = (cell: string, column: number): boolean =>
    Math.abs(above.reduce((sum, { cells }) => sum + numberOf(cells[column]), 0) - numberOf(cell)) < 1e-6;
  const lacksLabel = above.every((row) => filledCells(row).length > filledCells(last).length);
  return (
    above.length > 1 &&
    lacksLabel &&
    last.cells.every((cell, column) => cell.trim() === '' || isSum(cell, column))
  );
}

export function oddRowRemarks(file: string, body: Row[]): string[] {
  return body.flatMap((row, index) => {
    const [cells, isLast] = [filledCells(row), index === body.length - 1];
    const isUnits =
      index === 0 &&
      !isLast &&
      cells.every((cell) => UNIT.test(cell) || /^[-–]$/.test(cell)) &&
      cells.some(
        (cell) =>
          UNIT.test(cell) &&
          !body.slice(1).some((other) => UNIT.test(other.cells[row.cells.indexOf(cell)] ?? '')),
      );
    const isLabelled =
      TOTAL.test(cells[0] ?? '') && (isLast || cells.slice(1).some((cell) => !Number.isNaN(numberOf(cell))));
    const isTotals = index > 0 && (isLabelled || (isLast && addsUp(row, body.slice(0, -1))));
    return isUnits || isTotals
      ? `${file}:${row.line} looks like a row of ${isUnits ? 'units' : 'totals'}, and runs as an example. Delete it if it is none.`
      : [];
  });
}
