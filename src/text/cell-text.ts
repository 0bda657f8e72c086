/** A workbook's cell as a text. A number has Excel's 15 digits, and a date or time is written as in HTML. */
export function cellText(cell: unknown): string {
  if (typeof cell === 'number') return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(15)));
  if (!(cell instanceof Date))
    return typeof cell === 'string' || typeof cell === 'boolean' ? String(cell) : '';
  // Excel keeps a time of day as a moment of its day zero.
  return new Date(Math.round(cell.getTime() / 1000) * 1000)
    .toISOString()
    .replace(/^1899-12-3\dT|(T00:00)?(:00)?\.000Z$/g, '');
}
