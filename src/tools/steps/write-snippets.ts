import { appendFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readText } from '../../project/decode.js';
import { findSupportFiles } from '../../project/support-files.js';
import { PLATFORMS, type Platform } from '../../protocol/plan.js';
import type { Snippet } from './snippets.js';

const IMPORTED =
  /\{([\w\s,]+)\}\s*(?:from\s*|=\s*require\()['"](?:kraken-e2e|kraken-node|@cucumber\/cucumber)['"]/g;

function stepFiles(root: string): string[] {
  return PLATFORMS.flatMap((platform) => findSupportFiles(root, platform));
}

export function usesTypeScript(root: string): boolean {
  return stepFiles(root).some((file) => /\.[cm]?ts$/.test(file));
}

/** Appends to a step file of the platform that can take the snippets, or else to a new one. Gives the file. */
export function writeSnippets(root: string, platform: Platform, snippets: Snippet[]): string {
  for (const file of findSupportFiles(root, platform).filter((each) =>
    each.startsWith(`features/${platform}/`),
  )) {
    const text = readText(root, file);
    const keywords: string[] =
      Array.from(text.matchAll(IMPORTED), ([, names]) => names)
        .join()
        .match(/\b(Given|When|Then)\b(?!\s+as\b)/g) ?? [];
    if (keywords.length === 0) continue;
    const code = snippets.map((snippet) =>
      snippet.code(/ts$/.test(file), keywords.includes(snippet.use.keyword) ? undefined : keywords[0]),
    );
    appendFileSync(join(root, file), `${text.endsWith('\n') ? '' : '\n'}\n${code.join('\n')}`);
    return file;
  }

  const typescript = usesTypeScript(root);
  const names = `{ ${[...new Set(snippets.map(({ use }) => use.keyword))].sort().join(', ')} }`;
  const requires =
    !typescript &&
    stepFiles(root).some((file) => file.endsWith('.js') && /\brequire\(/.test(readText(root, file)));
  const opening = requires
    ? `const ${names} = require('@cucumber/cucumber');\n`
    : `import ${names} from 'kraken-e2e';\n`;
  for (let number = 1; ; number++) {
    const file = `features/${platform}/step_definitions/steps${number > 1 ? number : ''}.${typescript ? 'ts' : 'js'}`;
    if (existsSync(join(root, file))) continue;
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), [opening, ...snippets.map(({ code }) => code(typescript))].join('\n'), {
      flag: 'wx',
    });
    return file;
  }
}
