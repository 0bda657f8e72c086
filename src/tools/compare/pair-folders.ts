import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { matchUp, type Pairing } from './pairing.js';

/** macOS leaves a `._` file beside each one that it copies. */
const picturesIn = (cwd: string): string[] =>
  globSync('**/*.png', { cwd, dot: true, ignore: ['**/._*'], caseSensitiveMatch: false }).sort((a, b) =>
    a.localeCompare(b, 'en', { numeric: true }),
  );

export function pairFolders(before: string, after: string): Pairing {
  const pairing: Pairing = { pairs: [], unpaired: [], notes: [] };
  // macOS writes a name's accents apart from its letters.
  for (const [old, now] of matchUp(picturesIn(before), picturesIn(after), (name) => name.normalize('NFC')))
    if (old !== undefined && now !== undefined)
      pairing.pairs.push({ name: now, before: join(before, old), after: join(after, now) });
    else pairing.unpaired.push({ name: now ?? old ?? '', reason: now === undefined ? 'removed' : 'added' });
  return pairing;
}
