// Linux only. PSS counts a page that several processes share once between them.
import { readdirSync, readFileSync } from 'node:fs';

const SAMPLE_INTERVAL = 500;

function read(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    // The process has ended.
    return '';
  }
}

function withDescendants(root) {
  const children = new Map();
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    const parent = /\) \S (\d+)/.exec(read(`/proc/${pid}/stat`))?.[1];
    children.set(parent, [...(children.get(parent) ?? []), pid]);
  }
  const found = [String(root)];
  for (const pid of found) found.push(...(children.get(pid) ?? []));
  return found;
}

const megabytesOf = (pid) =>
  Number(/^Pss:\s+(\d+)/m.exec(read(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0) / 1024;

/** The most memory, in MB, that a command and all that it started held at one time. */
export async function peakMemory(command) {
  let [peak, timer] = [0];
  const sample = () => {
    const start = performance.now();
    peak = Math.max(
      peak,
      withDescendants(command.pid).reduce((sum, pid) => sum + megabytesOf(pid), 0),
    );
    // Sampling many processes takes long, and must not slow what it measures.
    timer = setTimeout(sample, Math.max(SAMPLE_INTERVAL, 10 * (performance.now() - start)));
  };
  sample();
  await command.finally(() => clearTimeout(timer));
  return peak;
}
