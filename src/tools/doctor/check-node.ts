import satisfies from 'semver/functions/satisfies.js';
import { supportedNodeVersions } from '../../project/package-info.js';
import type { CheckResult } from './check-result.js';

export function checkNode(version: string): CheckResult {
  const range = supportedNodeVersions();
  if (satisfies(version, range)) return { area: 'Node', status: 'ok', message: `Node ${version}` };
  return {
    area: 'Node',
    status: 'error',
    message: `Node ${version} is not supported.`,
    fix: `Install one of these: ${range.replaceAll(' || ', ', ')}.`,
  };
}
