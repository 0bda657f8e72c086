import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';

/** Its package.json or its support code names kraken-node. */
export function isKrakenNodeProject(root: string): boolean {
  const files = globSync(['package.json', 'features/{web,mobile}/*/*.{js,ts}'], { cwd: root });
  return files.some((file) => /['"]kraken-node['"]/.test(readFileSync(join(root, file), 'latin1')));
}
