import { createRequire } from 'node:module';
import type { ParserPlugin } from '@babel/parser';
import type { Node } from '@babel/types';

const require = createRequire(import.meta.url);

/** The syntax tree of a file of JavaScript or TypeScript. Throws for a file that cannot be parsed. */
export function parseSource(file: string, text: string): Node {
  // Loaded only now, since many projects have no code of their own.
  const { parse } = require('@babel/parser') as typeof import('@babel/parser');
  const plugins: ParserPlugin[] = /ts$/.test(file) ? ['typescript', 'decorators-legacy'] : [];
  return parse(text, {
    sourceType: 'unambiguous',
    allowReturnOutsideFunction: true,
    attachComment: false,
    createImportExpressions: true,
    plugins,
  }).program;
}

/** Calls `visit` for the node and all below it, except below a node for which it returns false. */
export function walk(
  node: Node,
  visit: (node: Node, parent: Node | undefined) => boolean | void,
  parent?: Node,
): void {
  if (visit(node, parent) === false) return;
  for (const child of Object.values(node).flat() as (Node | null | undefined)[])
    if (typeof child?.type === 'string') walk(child, visit, node);
}

/** The value of a string, or of a template with nothing to fill in. */
export function textOf(node: Node | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  return node?.type === 'TemplateLiteral' && node.expressions.length === 0
    ? node.quasis[0]?.value.cooked
    : undefined;
}

/** The last name in `a`, `a.b`, `a['b']` or `a!`. */
export function nameOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type === 'TSNonNullExpression') return nameOf(node.expression);
  if (!isMemberAccess(node)) return undefined;
  return node.computed ? textOf(node.property) : nameOf(node.property);
}

export function isMemberAccess(
  node: Node | null | undefined,
): node is Node & { type: 'MemberExpression' | 'OptionalMemberExpression' } {
  return node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression';
}
