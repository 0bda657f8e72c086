export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

/** "a", "a and b", "a, b and c". */
export function listOf(items: readonly (string | number)[], joint = 'and'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${joint} ${items.at(-1)}`;
}

export function nameUsers(ids: readonly number[]): string {
  return `${ids.length === 1 ? 'user' : 'users'} ${listOf(withRanges(ids))}`;
}

/** Five or more numbers in a row become "3 to 7". */
function withRanges(ids: readonly number[]): (number | string)[] {
  const runs: number[][] = [];
  for (const id of ids) {
    if (runs.at(-1)?.at(-1) === id - 1) runs.at(-1)?.push(id);
    else runs.push([id]);
  }
  return runs.flatMap<number | string>((run) => (run.length < 5 ? run : `${run[0]} to ${run.at(-1)}`));
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${Number((milliseconds / 1000).toFixed(1))} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** In double quotes and on one line. Never shortened: a secret that was cut could no longer be masked. */
export function quote(text: string): string {
  return JSON.stringify(text);
}

export function firstLine(text: string): string {
  return text.split('\n', 1)[0] ?? '';
}

export function indent(text: string, width: number): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(width));
}

/** A short, portable file name that keeps the letters and digits of any script. */
export function slug(text: string): string {
  const words =
    text
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return Array.from(words.join('-')).slice(0, 40).join('').replace(/-$/, '') || 'unnamed';
}

/** A command line for a person to copy. Kraken never runs it. */
export function displayCommand(words: readonly string[]): string {
  const quoted = (word: string): string =>
    process.platform === 'win32' ? `"${word.replaceAll('"', '""')}"` : `'${word.replaceAll("'", `'\\''`)}'`;
  return words.map((word) => (/^[\p{L}\p{N}_@%+=:,./-]+$/u.test(word) ? word : quoted(word))).join(' ');
}

/** A share from 0 to 1. One that is not 0 never reads as 0%. */
export function formatShare(share: number): string {
  return share > 0 && share < 0.0001
    ? 'under 0.01%'
    : `${Number((share * 100).toFixed(share < 0.1 ? 2 : 1))}%`;
}
