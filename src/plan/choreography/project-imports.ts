import { statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { resolve } from 'node:path';
import type { Node } from '@babel/types';
import { nameOf, textOf } from './parse-source.js';

const EXTENSIONS = ['js', 'cjs', 'mjs', 'ts', 'cts', 'mts'];
const FRAMEWORK = /^(@cucumber\/cucumber|kraken-e2e|kraken-node)$/;
const HARMLESS_PACKAGE = /^(?:chai|expect|expect-webdriverio|webdriverio|@faker-js\/faker)(?:\/|$)/;
const RUNS_OTHER_CODE = /^(?:node:)?(?:child_process|cluster|module|vm|worker_threads)$/;

/** True for an import of types, or of Kraken's or Cucumber's functions under their own names. It does nothing by itself. */
export function isInertImport(node: Node): boolean {
  if (node.type === 'ImportDeclaration')
    return (
      node.importKind === 'type' ||
      (FRAMEWORK.test(node.source.value) &&
        node.specifiers.every(
          (each) => each.type === 'ImportSpecifier' && nameOf(each.imported) === each.local.name,
        ))
    );
  return (
    node.type === 'VariableDeclarator' &&
    FRAMEWORK.test((node.init && importOf(node.init)?.specifier) ?? '') &&
    node.id.type === 'ObjectPattern' &&
    node.id.properties.every((each) => each.type === 'ObjectProperty' && each.shorthand)
  );
}

/** Undefined unless the node loads a module. The specifier is undefined where it is computed. */
export function importOf(node: Node): { specifier: string | undefined } | undefined {
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require')
    return { specifier: textOf(node.arguments[0]) };
  if (node.type === 'TSExternalModuleReference') return { specifier: node.expression.value };
  return 'source' in node && node.source ? { specifier: textOf(node.source) } : undefined;
}

/** A package that is known to define no steps and to send no signals. */
export function isHarmlessPackage(specifier: string): boolean {
  return isBuiltin(specifier) ? !RUNS_OTHER_CODE.test(specifier) : HARMLESS_PACKAGE.test(specifier);
}

/** Every file that Node or tsx might take a relative specifier to mean. */
export function filesMeantBy(specifier: string, folder: string): string[] {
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
