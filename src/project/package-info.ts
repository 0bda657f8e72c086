import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder that Kraken itself is installed in. */
export const PACKAGE_ROOT: string = fileURLToPath(new URL('../..', import.meta.url));

interface Manifest {
  version: string;
  engines: { node: string };
}

function manifest(): Manifest {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as Manifest;
}

export function packageVersion(): string {
  return manifest().version;
}

export function supportedNodeVersions(): string {
  return manifest().engines.node;
}
