import { SetupError } from '../../common/errors/problem.js';
import { nameUsers, quote } from '../../common/text/phrases.js';

const USERS = String.raw`(?:all|(?:users? ?)?\d+(?:-\d+)?(?:(?:, ?|,? and | )\d+(?:-\d+)?)*)`;
const PREFIX = new RegExp(String.raw`^\s*(${USERS})\s*:\s*`, 'i');
const KEYWORD = /^\s*(?:(?:Given|When|Then|And|But|\*) +)?/;

/** Parts a line into its users, if it names any, and its step without a keyword. `start` is where that step begins. */
export function splitLine(line: string): { users: string | undefined; step: string; start: number } {
  const [prefix = '', users] = PREFIX.exec(line) ?? [];
  const start = prefix.length + (KEYWORD.exec(line.slice(prefix.length))?.[0].length ?? 0);
  return { users, step: line.slice(start), start };
}

/** Reads `2`, `1,3`, `1-4` or `all`. */
export function readUsers(written: string, all: number[]): number[] {
  const fix = `The test has ${nameUsers(all)}. Name one, several with commas between them, or all.`;
  if (!new RegExp(`^${USERS}$`, 'i').test(written))
    throw new SetupError({ cause: `${quote(written)} names no user.`, fix });
  if (/^all$/i.test(written)) return all;
  const ranges = [...written.matchAll(/(\d+)(?:-(\d+))?/g)].map(([, from, to = from]) =>
    [Number(from), Number(to)].sort((a, b) => a - b),
  );
  const unknown = ranges.flat().find((user) => !all.includes(user));
  if (unknown !== undefined) throw new SetupError({ cause: `There is no user ${unknown}.`, fix });
  return all.filter((user) => ranges.some(([from = 0, to = 0]) => from <= user && user <= to));
}
