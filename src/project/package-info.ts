import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../common/own-files.js';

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
