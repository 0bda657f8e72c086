import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { bundledFile } from '../common/own-files.js';

/** Packages that came along with kraken-node, and the modules that stand in for the versions it had. */
const STAND_INS = {
  webdriverio: bundledFile('webdriverio.js'),
  '@faker-js/faker': bundledFile('faker.js'),
  'fs-extra': 'fs-extra',
  'node-fetch': 'node-fetch',
};

/** The stand-ins for the packages of which the project has no copy of its own. */
export function undeclaredPackages(root: string): Record<string, string> {
  const declared = declaredIn(root);
  // npm hoists Kraken's own copies to where the project finds them, so finding one proves nothing.
  const isProjectsOwn = (name: string): boolean => {
    const found = resolveFrom(join(root, 'package.json'), name);
    return found !== undefined && (declared.includes(name) || found !== resolveFrom(import.meta.url, name));
  };
  return Object.fromEntries(
    Object.entries(STAND_INS)
      .filter(([name]) => !isProjectsOwn(name))
      .map(([name, path]) => [name, createRequire(import.meta.url).resolve(path)]),
  );
}

function resolveFrom(file: string, name: string): string | undefined {
  try {
    return createRequire(file).resolve(name);
  } catch {
    return undefined;
  }
}

function declaredIn(folder: string): string[] {
  const file = join(folder, 'package.json');
  if (!existsSync(file)) return dirname(folder) === folder ? [] : declaredIn(dirname(folder));
  try {
    const manifest = JSON.parse(readFileSync(file, 'utf8').trim()) as Record<string, object | undefined>;
    return Object.keys({
      ...manifest.dependencies,
      ...manifest.devDependencies,
      ...manifest.optionalDependencies,
    });
  } catch {
    // Node reports a broken package.json when the project's code loads.
    return [];
  }
}
