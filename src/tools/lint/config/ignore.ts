import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import picomatch from 'picomatch';
import { projectPath } from '../../../common/errors/thrown.js';
import { readText } from '../../../project/decode.js';

const IGNORE_FILE = '.gherkin-lintignore';

/** `given` is `--ignore`, which replaces the file. The last pattern that matches decides. */
export function ignoreFilter(root: string, given: string | undefined): (file: string) => boolean {
  // A comma inside braces belongs to the glob.
  const written =
    given?.split(/,(?![^{]*\})/) ??
    (existsSync(join(root, IGNORE_FILE)) ? readText(root, IGNORE_FILE).split('\n') : []);
  const entries = written.flatMap((line) => {
    const [, negation, path = ''] = /^(!(?!\())?(.*?)\/*$/s.exec(line.trim()) ?? [];
    const glob = isAbsolute(path) ? projectPath(root, path) : path;
    if (glob === '' || glob.startsWith('#')) return [];
    return [{ ignores: !negation, matches: picomatch([glob, `${glob}/**`], { dot: true }) }];
  });
  return (file) => entries.findLast(({ matches }) => matches(file))?.ignores ?? false;
}
