import { matcherFor } from './expression.js';
import type { Skill } from './script.js';

export interface ProjectStep {
  matches: (text: string) => boolean;
  /** What its own code can be seen to do. */
  skills: Skill[];
}

const DEFINER = /\b(?:Given|When|Then|defineStep)\b/;
const QUOTED = /^\s*\(\s*(['"`])((?:\\[^\w\n]|(?!\1)[^\\\n])*)\1\s*,/;
const REGEXP = /^\s*\(\s*\/((?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+)\/([a-z]*)\s*,/;
const SKILLS: [Skill, RegExp][] = [
  ['wait', /\bsignals\.send\b|\bwriteSignal\b/],
  ['checkpoint', /\bsignals\.checkpoint\b/],
  ['need', /\bvalues\.(?:store|resolve)\b/],
  ['send', /\bsignals\.wait\b|\breadSignal\b/],
];

/** The steps that a file defines. An entry is undefined where the wording is not written out. */
export function projectSteps(source: string): (ProjectStep | undefined)[] {
  return source
    .split(DEFINER)
    .slice(1)
    .map((code) => {
      const matches = wordingOf(code);
      return (
        matches && { matches, skills: SKILLS.filter(([, sign]) => sign.test(code)).map(([skill]) => skill) }
      );
    });
}

function wordingOf(code: string): ProjectStep['matches'] | undefined {
  const [, quote, literal] = QUOTED.exec(code) ?? [];
  if (literal !== undefined) {
    if (quote === '`' && literal.includes('${')) return undefined;
    const match = matcherFor(literal.replace(/\\(.)/g, '$1'));
    return unlessInvalid((text) => match(text) !== undefined);
  }
  const [, source, flags] = REGEXP.exec(code) ?? [];
  if (source === undefined) return undefined;
  let regexp: RegExp | undefined;
  return unlessInvalid((text) => text.search((regexp ??= new RegExp(source, flags))) >= 0);
}

/** A wording that does not compile may have been misread, so it may match anything. */
function unlessInvalid(matches: ProjectStep['matches']): ProjectStep['matches'] {
  let invalid = false;
  return (text) => {
    try {
      return invalid || matches(text);
    } catch {
      return (invalid = true);
    }
  };
}
