// ESLint rules for the imports of src/. The usual plugins pass over imports of types, which tangle files just as much.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));
const IMPORTS =
  ':matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/^\\./]';

const targetOf = (file, specifier) => join(dirname(file), specifier.replace(/\.js$/, '.ts'));
const nameOf = (file) => relative(SOURCE, file).replaceAll(sep, '/');

const known = new Map();
function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, 'utf8') : '');
    const own = importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
    known.set(
      file,
      own.map(({ fileName }) => targetOf(file, fileName)),
    );
  }
  return known.get(file);
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains)
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  return chains.get(end);
}

/** `judge` gets the importing file and the imported one, and says what is wrong, if anything. */
const rule = (judge) => ({
  create: (context) => ({
    [IMPORTS](node) {
      const message = judge(context.filename, targetOf(context.filename, node.source.value));
      if (message) context.report({ node, message });
    },
  }),
});

export function importRules(mayImport) {
  return {
    layers: rule((file, target) => {
      const [from, to] = [file, target].map((each) => nameOf(each).split('/')[0]);
      const allowed = new Set([
        from,
        'common',
        ...(from === 'common' ? [] : ['protocol']),
        ...(mayImport[from] ?? []),
      ]);
      return (
        !allowed.has(to) && `${from}/ may import only ${[...allowed].join(', ')}. See docs/architecture.md.`
      );
    }),
    'no-circles': rule((file, target) => {
      const chain = chainBetween(target, file);
      return (
        chain && `These files import each other in a circle: ${[file, ...chain].map(nameOf).join(' > ')}`
      );
    }),
  };
}
