import { readFileSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Node } from '@babel/types';
import { decode } from '../../project/decode.js';
import { findCodeFiles } from '../../project/support-files.js';
import type { Platform } from '../../protocol/plan.js';
import { isMemberAccess, nameOf, parseSource, textOf, walk } from './parse-source.js';
import { filesMeantBy, importOf, isHarmlessPackage, isInertImport } from './project-imports.js';
import { stepDefinedBy, type ProjectStep } from './project-steps.js';

/** What the project's code might do, judged from its syntax trees without running it. In doubt, it might. */
export interface ProjectCode {
  steps: ProjectStep[];
  /** It may replace, skip or forgive any step. */
  mayChangeSteps: boolean;
  /** Some of it runs outside its own steps, and takes time there. */
  hasHooks: boolean;
  /** It may send signals or store values outside its own steps. */
  signalsOutsideSteps: boolean;
  /** It may use `this.network`. */
  usesNetwork: boolean;
  /** It may paste, or read the clipboard. */
  usesClipboard: boolean;
}

type Trait =
  'usesNetwork' | 'usesClipboard' | 'hasHooks' | 'usesWorld' | 'signalsWithoutWorld' | 'changesSteps';

const DEFINERS = /^(Given|When|Then|defineStep)$/;
const TRAITS_BY_NAME: [Trait, RegExp][] = [
  ['hasHooks', /^((Before|After)(All|Step)?|setWorldConstructor|defineParameterType)$/],
  ['usesClipboard', /clipboard|paste|^(Control|Ctrl|Meta|Command|Insert)$|[\uE009\uE03D]/i],
  ['usesWorld', /^(signals|values)$/],
  ['signalsWithoutWorld', /^(write|read)Signal$|KRAKEN_TEST_FOLDER|\.kraken\b/],
  ['changesSteps', DEFINERS],
  [
    'changesSteps',
    /^(skipped|SKIPPED|setDefinitionFunctionWrapper|supportCodeLibraryBuilder|eval|getBuiltinModule|require|createRequire)$/,
  ],
];

export function judgeProjectCode(root: string, platform: Platform): ProjectCode {
  const { support, pages } = findCodeFiles(root, platform);
  const files = new Set([...support, ...pages].map((file) => resolve(root, file)));
  // A page object's class is given the World, and runs outside the project's steps, as a hook does.
  const traits = new Set<Trait>(pages.length > 0 ? ['hasHooks'] : []);
  const steps: ProjectStep[] = [];

  const follow = (specifier: string | undefined, importer: string): void => {
    const found = specifier?.startsWith('.') ? filesMeantBy(specifier, dirname(realpathSync(importer))) : [];
    for (const file of found) if (!file.endsWith('.json')) files.add(file);
    if (found.length === 0 && !isHarmlessPackage(specifier ?? '')) traits.add('changesSteps');
  };
  const visit = (node: Node, parent: Node | undefined, file: string): boolean => {
    if (isInertImport(node)) return false;
    const isNetwork = isMemberAccess(node)
      ? nameOf(node) === 'network'
      : parent?.type === 'ObjectPattern' && node.type === 'ObjectProperty' && nameOf(node.key) === 'network';
    if (isNetwork) traits.add('usesNetwork');
    const imported = importOf(node);
    if (imported) follow(imported.specifier, file);
    if (imported || (isMemberAccess(node) && nameOf(node.object) === 'Object' && nameOf(node) === 'values'))
      return false;
    const call = parent?.type === 'CallExpression' && parent.callee === node ? parent : undefined;
    const step = call && DEFINERS.test(nameOf(node) ?? '') && stepDefinedBy(call);
    if (step) steps.push(step);
    else for (const trait of traitsOf(node)) traits.add(trait);
    return !step;
  };
  for (const file of files) {
    try {
      walk(parseSource(file, decode(readFileSync(file))), (node, parent) => visit(node, parent, file));
    } catch {
      traits.add('changesSteps');
    }
  }

  const [mayChangeSteps, hasHooks] = [traits.has('changesSteps'), traits.has('hasHooks')];
  const signalsOutsideSteps =
    mayChangeSteps || traits.has('signalsWithoutWorld') || (hasHooks && traits.has('usesWorld'));
  return {
    steps,
    mayChangeSteps,
    hasHooks,
    signalsOutsideSteps,
    usesNetwork: traits.has('usesNetwork'),
    usesClipboard: traits.has('usesClipboard'),
  };
}

function traitsOf(node: Node): Trait[] {
  const word =
    node.type === 'Identifier' ? node.name : node.type === 'TemplateElement' ? node.value.raw : textOf(node);
  if (word !== undefined) return TRAITS_BY_NAME.filter(([, name]) => name.test(word)).map(([trait]) => trait);
  switch (node.type) {
    case 'AssignmentExpression':
      return isMemberAccess(node.left) && /^(status|text)$/.test(nameOf(node.left) ?? '')
        ? ['changesSteps']
        : [];
    case 'CallExpression':
    case 'NewExpression': {
      const callee = nameOf(node.callee);
      if (callee === 'KrakenWorld') return ['hasHooks'];
      const changesResult = callee === 'assign' && /result$/i.test(nameOf(node.arguments[0]) ?? '');
      return changesResult || callee === 'Function' ? ['changesSteps'] : [];
    }
    case 'ClassDeclaration':
    case 'ClassExpression':
      return nameOf(node.superClass) === 'KrakenWorld' ? ['hasHooks'] : [];
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      if (nameOf(node) === 'prototype' && nameOf(node.object)?.endsWith('World')) return ['hasHooks'];
      return node.computed && (node.object.type === 'ThisExpression' || nameOf(node.object) === 'world')
        ? ['usesWorld']
        : [];
    default:
      return [];
  }
}
