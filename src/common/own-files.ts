import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Kraken's dist/ folder. This file is one level below it, both as compiled and in the bundle. */
export const OWN_CODE: string = fileURLToPath(new URL('..', import.meta.url));

/** The folder that Kraken itself is installed in. */
export const PACKAGE_ROOT: string = join(OWN_CODE, '../');

/** A file that scripts/bundle.js makes. */
export function bundledFile(name: string): string {
  return join(OWN_CODE, 'bundle', name);
}
