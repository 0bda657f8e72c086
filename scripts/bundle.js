// Makes dist/bundle/ from the compiled files. It is what runs: Node takes a millisecond or more for each file
// that it loads, and every user's process would load some 700.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';

const ENTRY_POINTS = {
  cli: 'entry/cli',
  worker: 'entry/worker',
  index: 'index',
  'orphan-cleaner': 'common/processes/orphan-cleaner',
  'compare-thread': 'tools/compare/compare-thread',
  'resolve-hooks': 'worker/support/resolve-hooks',
  'kraken-node': 'compat/modules/kraken-node',
  faker: 'compat/modules/faker',
  webdriverio: 'compat/modules/webdriverio',
};

/** The packages that every run loads. They go into the bundle with all that they import. Others stay where npm puts them. */
const INCLUDED =
  `@cucumber/cucumber-expressions @cucumber/gherkin @cucumber/messages @cucumber/tag-expressions @wdio/utils
  chokidar commander execa jsonc-parser p-limit picomatch tinyglobby webdriverio which ws xmlbuilder`.split(
    /\s+/,
  );

/** What WebdriverIO needs for few commands, and takes from each. These load from its installed copy when they are used. */
const ON_DEMAND = {
  archiver: ['ZipArchive'],
  'aria-query': ['roleElements'],
  cheerio: ['load'],
  'grapheme-splitter': ['default'],
  jszip: ['default'],
};

const FETCH = resolve('dist/screen/driver/webdriver-fetch.js');

function replaced(path, ...changes) {
  return changes.reduce(
    (source, [pattern, replacement]) => {
      if (source.search(pattern) < 0)
        throw new Error(`${path} no longer has ${pattern}. Adapt scripts/bundle.js.`);
      return source.replace(pattern, replacement);
    },
    readFileSync(path, 'utf8'),
  );
}

const copyOfCommands = (descriptors, deepCopy) =>
  Object.fromEntries(
    Object.entries(descriptors).map(([name, each]) => [
      name,
      typeof each.value === 'function' ? { ...each } : deepCopy(each),
    ]),
  );

const onDemand = (name) => `import { standIn } from './dist/common/stand-in.js';
  import { createRequire } from 'node:module';
  const real = () => createRequire(require.resolve('webdriverio'))('${name}');
  ${ON_DEMAND[name].map((key) => (key === 'default' ? 'export default standIn(real);' : `export const ${key} = standIn(() => real().${key});`)).join('\n')}`;

const packages = {
  name: 'packages',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
      // To `import` a CommonJS package, Node first scans it for its exports.
      if (path === '@cucumber/cucumber' && kind === 'import-statement')
        return { path, namespace: 'required' };
      if (!importer.includes('node_modules'))
        return INCLUDED.includes(path) ? undefined : { path, external: true };
      if (path === 'undici') return { path: FETCH };
      if (path === 'regexp-match-indices') return { path: resolve('dist/common/cucumber/match-indices.js') };
      if (path === 'import-meta-resolve') return { path, external: true };
      return path in ON_DEMAND ? { path, namespace: 'on-demand' } : undefined;
    });
    onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = require('${path}');`,
    }));
    onLoad({ filter: /./, namespace: 'on-demand' }, ({ path }) => ({
      contents: onDemand(path),
      resolveDir: '.',
    }));
    // It imports the package `webdriver` by a name in a variable, which would load the installed copy too.
    onLoad({ filter: /node_modules.webdriverio.build.node\.js$/ }, ({ path }) => ({
      contents: `import * as bundledDriver from 'webdriver';\n${replaced(
        path,
        [/await import\([^)]*automationProtocol[^)]*\)/g, 'bundledDriver'],
        // It copies all of the browser's commands for each element. A deep copy takes a quarter of a lookup's time.
        [/clone\((browser\.__propertiesObject__)\)/g, `(${copyOfCommands})($1, clone)`],
      )}`,
    }));
    // For screen/driver/intercept.ts. WebdriverIO skips its own hooks for a command that starts while one runs.
    onLoad({ filter: /node_modules.@wdio.utils.build.index\.js$/ }, ({ path }) => ({
      contents: replaced(path, [
        /(?<=commandResult = await )fn\.apply\(this, args\)/,
        '(this.options.intercept?.(commandName, args, () => $&) ?? $&)',
      ]),
    }));
    // Node's own Headers and FormData would load Node's copy of undici. No command's body is a form.
    onLoad({ filter: /node_modules.webdriver.build.node\.js$/ }, ({ path }) => ({
      contents: replaced(path, [/^import \{ fetch as/m, 'class FormData {}\nimport { Headers, fetch as']),
    }));
  },
};

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  return [
    `${name} ${version} (${license})`,
    ...files.map((file) => readFileSync(join(folder, file), 'utf8').trim()),
  ].join('\n\n');
}

export async function bundle(sourcemap) {
  const { metafile } = await build({
    entryPoints: Object.entries(ENTRY_POINTS).map(([out, path]) => ({ out, in: `dist/${path}.js` })),
    outdir: 'dist/bundle',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // jsonc-parser's CommonJS build cannot be bundled.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    plugins: [packages],
    metafile: true,
    sourcemap,
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  writeFileSync(
    'dist/bundle/LICENSES.txt',
    ['The files in this folder include these packages.', ...[...new Set(folders)].sort().map(licenceOf)].join(
      `\n\n${'='.repeat(80)}\n`,
    ),
  );
}
