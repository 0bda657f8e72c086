/** A workbook's cell as a text. A number has Excel's 15 digits, and a date or time is written as in HTML. */
export function cellText(cell: unknown): string {
  if (typeof cell === 'number') return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(15)));
  if (!(cell instanceof Date))
    return typeof cell === 'string' || typeof cell === 'boolean' ? String(cell) : '';
  // Excel keeps a time of day, or a length of time, as a moment of its first days.
  const moment = new Date(Math.round(cell.getTime() / 1000) * 1000);
  const hours = Math.floor((moment.getTime() - Date.UTC(1899, 11, 30)) / 3_600_000);
  if (hours >= 0 && hours < 1000)
    return (
      String(hours).padStart(2, '0') +
      moment
        .toISOString()
        .slice(13)
        .replace(/(?<=^:\d\d):00\.000Z$|\.000Z$/, '')
    );
  return moment.toISOString().replace(/(T00:00)?(:00)?\.000Z$/g, '');
}
