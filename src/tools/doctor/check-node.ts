import type { CheckResult } from './check-result.js';

/** The first releases that can `require` an ES module without a warning. */
const OLDEST_MINOR: Record<number, number> = { 20: 20, 22: 13 };

export function checkNode(version: string): CheckResult {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major >= 24 || minor >= (OLDEST_MINOR[major] ?? Infinity))
    return { area: 'Node', status: 'ok', message: `Node ${version}` };
  return {
    area: 'Node',
    status: 'error',
    message: `Node ${version} is not supported.`,
    fix: 'Install Node 20.20, 22.13, 24 or later.',
  };
}
