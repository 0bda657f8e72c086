import type { CallExpression, Node } from '@babel/types';
import { expressionMatcher } from './expression.js';
import { isMemberAccess, nameOf, textOf, walk } from './parse-source.js';
import type { Counterpart } from './script.js';

export interface ProjectStep {
  matches: (text: string) => boolean;
  /** The moves that its own code can be seen to answer. */
  counterparts: Counterpart[];
}

const COUNTERPARTS = new Map<string, Counterpart>([
  ['signals.send', 'wait'],
  ['writeSignal', 'wait'],
  ['signals.checkpoint', 'checkpoint'],
  ['values.store', 'need'],
  ['values.resolve', 'need'],
  ['signals.wait', 'send'],
  ['readSignal', 'send'],
]);

/** The step that a call of `Given` or the like defines. Undefined where its wording is not written out. */
export function stepDefinedBy(call: CallExpression): ProjectStep | undefined {
  const matches = matcherOfWording(call.arguments[0]);
  const counterparts = new Set<Counterpart>();
  walk(call, (node) => {
    const name = nameOf(node) ?? '';
    const found = COUNTERPARTS.get(isMemberAccess(node) ? `${nameOf(node.object)}.${name}` : name);
    if (found) counterparts.add(found);
  });
  return matches && { matches, counterparts: [...counterparts] };
}

function matcherOfWording(wording: Node | undefined): ProjectStep['matches'] | undefined {
  if (wording?.type === 'RegExpLiteral') {
    const regexp = new RegExp(wording.pattern, wording.flags);
    return (text) => text.search(regexp) >= 0;
  }
  const expression = textOf(wording);
  if (expression === undefined) return undefined;
  const match = expressionMatcher(expression);
  return (text) => {
    try {
      return match(text) !== undefined;
    } catch {
      // The worker reports an invalid expression. Here it must only not lead to a wrong finding.
      return true;
    }
  };
}
