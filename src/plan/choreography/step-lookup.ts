import type { Platform } from '../../protocol/plan.js';
import { stepsFor } from '../../steps/all.js';
import type { ChoreographyRole, StepWithRole } from '../../steps/role.js';
import { expressionMatcher, type Argument } from './expression.js';
import { judgeProjectCode, type ProjectCode } from './project-code.js';
import type { Counterpart } from './script.js';

export type Meaning =
  | { builtIn: true; role?: ChoreographyRole; args: Argument[] }
  | { builtIn: false; counterparts: Counterpart[] };

/** The steps that one platform's users have. */
export interface StepLookup {
  code: ProjectCode;
  meaningOf: (text: string) => Meaning;
}

export function stepLookupFor(root: string, platform: Platform): StepLookup {
  const code = judgeProjectCode(root, platform);
  const builtIns = stepsFor(platform).map(({ pattern, expression = pattern, role }: StepWithRole) => ({
    role,
    match: expressionMatcher(expression),
  }));
  const lookUp = (text: string): Meaning => {
    const own = code.steps.find(({ matches }) => matches(text));
    if (own) return { builtIn: false, counterparts: own.counterparts };
    for (const { role, match } of builtIns) {
      const args = match(text);
      if (args) return { builtIn: true, role, args };
    }
    return { builtIn: false, counterparts: [] };
  };
  const known = new Map<string, Meaning>();
  return {
    code,
    meaningOf(text) {
      const meaning = known.get(text) ?? lookUp(text);
      known.set(text, meaning);
      return meaning;
    },
  };
}
