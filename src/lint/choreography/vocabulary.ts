import type { Platform } from '../../plan/plan.js';
import { stepsFor } from '../../steps/all.js';
import type { Role, StepWithRole } from '../../steps/role.js';
import { matcherFor, type Argument } from './expression.js';
import { judgeProjectCode, type ProjectCode } from './project-code.js';
import type { Skill } from './script.js';

export type Meaning = { builtIn: true; role?: Role; args: Argument[] } | { builtIn: false; skills: Skill[] };

/** The steps that one platform's users have. */
export interface Vocabulary {
  code: ProjectCode;
  meaningOf: (text: string) => Meaning;
}

export function vocabularyOf(root: string, platform: Platform): Vocabulary {
  const code = judgeProjectCode(root, platform);
  const builtIns = stepsFor(platform).map(({ pattern, expression = pattern, role }: StepWithRole) => ({
    role,
    match: matcherFor(expression),
  }));
  const lookUp = (text: string): Meaning => {
    const own = code.steps.find(({ matches }) => matches(text));
    if (own) return { builtIn: false, skills: own.skills };
    for (const { role, match } of builtIns) {
      const args = match(text);
      if (args) return { builtIn: true, role, args };
    }
    return { builtIn: false, skills: [] };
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
