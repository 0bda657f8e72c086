import { readFileSync, realpathSync, statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { Platform } from '../../plan/plan.js';
import { decode } from '../../project/decode.js';
import { findSupportFiles } from '../../project/support-files.js';

const EXTENSIONS = ['js', 'cjs', 'mjs', 'ts', 'cts', 'mts'];
/** Only whole lines, since telling a later `//` from a string or a regular expression takes a parser. */
const COMMENT = /^[ \t]*(?:\/\/.*|\/\*(?:(?!\*\/).|\n(?=[ \t]*\*))*\*\/)/gm;
const TYPE_IMPORT = /\bimport\s+type\s[^'";=]*from\s*(['"]).*?\1/g;
const FRAMEWORK = String.raw`['"](?:@cucumber/cucumber|kraken-e2e|kraken-node)['"]`;
const FRAMEWORK_IMPORT = new RegExp(
  String.raw`\bimport\s*\{([\w\s,]*)\}\s*from\s*${FRAMEWORK}|\{([\w\s,]*)\}\s*=\s*require\(${FRAMEWORK}\)`,
  'g',
);
const IMPORT = /\b(?:from\s*|import\s*|(?:import|require)\s*\(\s*)(['"])([^'"\n]+)\1(?!\s*\+)/g;
const COMPUTED_IMPORT = /\bimport\s*\(|\brequire\s*[(.;,)]|\bcreateRequire\b/;
const HARMLESS_PACKAGE = /^(?:chai|expect|expect-webdriverio|webdriverio|@faker-js\/faker)(?:\/|$)/;
const RUNS_OTHER_CODE = /^(?:node:)?(?:child_process|cluster|module|vm|worker_threads)$/;

/**
 * The code that a platform's users load, without its imports and comment lines.
 * `complete` is false when they also load something that cannot be read here.
 */
export function projectSources(root: string, platform: Platform): { sources: string[]; complete: boolean } {
  const files = new Set(findSupportFiles(root, platform).map((file) => resolve(root, file)));
  const sources: string[] = [];
  let complete = true;
  for (const file of files) {
    try {
      const source = decode(readFileSync(file))
        .replace(COMMENT, '')
        .replace(TYPE_IMPORT, '')
        .replace(FRAMEWORK_IMPORT, (whole) => (/\sas\s/.test(whole) ? whole : ''))
        .replace(IMPORT, (_whole, _quote, specifier: string) => {
          const found = specifier.startsWith('.') ? filesAt(dirname(realpathSync(file)), specifier) : [];
          for (const each of found) if (!each.endsWith('.json')) files.add(each);
          complete &&= found.length > 0 || isHarmless(specifier);
          return '';
        });
      complete &&= !COMPUTED_IMPORT.test(source);
      sources.push(source);
    } catch {
      complete = false;
    }
  }
  return { sources, complete };
}

function isHarmless(specifier: string): boolean {
  return isBuiltin(specifier) ? !RUNS_OTHER_CODE.test(specifier) : HARMLESS_PACKAGE.test(specifier);
}

/** Every file that Node or tsx might take the specifier to mean. */
function filesAt(folder: string, specifier: string): string[] {
  const path = resolve(folder, specifier);
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder && statSync(`${path}/package.json`, { throwIfNoEntry: false })) return [];
  const stems = isFolder ? [path, resolve(path, 'index')] : [path];
  const candidates = [
    path,
    path.replace(/\.([cm]?)js$/, '.$1ts'),
    ...stems.flatMap((stem) => [...EXTENSIONS, 'json'].map((extension) => `${stem}.${extension}`)),
  ];
  return candidates.filter((each) => statSync(each, { throwIfNoEntry: false })?.isFile());
}
