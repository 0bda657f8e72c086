import type { Platform } from '../../plan/plan.js';
import { projectSources } from './project-sources.js';
import { projectSteps, type ProjectStep } from './project-steps.js';

/** What the project's code might do, judged from its text. Any doubt counts against certainty. */
export interface ProjectCode {
  steps: ProjectStep[];
  /** It may replace, skip or forgive any step. */
  opaque: boolean;
  /** Some of it runs outside its own steps, and takes time there. */
  hasHooks: boolean;
  /** It may send signals or store values outside its own steps. */
  meddles: boolean;
}

const HOOK =
  /\b(?:(?:Before|After)(?:All|Step)?|setWorldConstructor|defineParameterType)\b|\b(?:new|extends)\s+KrakenWorld\b|World\.prototype/;
const USES_WORLD = /\bsignals\b|(?<!\bObject\.)\bvalues\b|\b(?:this|world)\s*(?:\?\.)?\[/;
const NEEDS_NO_WORLD = /\bwriteSignal\b|\breadSignal\b|KRAKEN_TEST_FOLDER|\.kraken\b/;
const BENDS_STEPS =
  /\b(?:skipped|SKIPPED|setDefinitionFunctionWrapper|supportCodeLibraryBuilder|eval|getBuiltinModule)\b|\bFunction\s*\(|\.(?:status|text)\s*=(?!=)|\bassign\(\s*[\w.]*result\b/;

export function judgeProjectCode(root: string, platform: Platform): ProjectCode {
  const { sources, complete } = projectSources(root, platform);
  const mentions = (sign: RegExp): boolean => sources.some((source) => sign.test(source));
  const steps = sources.flatMap(projectSteps);
  const opaque = !complete || steps.includes(undefined) || mentions(BENDS_STEPS);
  const hasHooks = mentions(HOOK);
  return {
    steps: steps.filter((step) => step !== undefined),
    opaque,
    hasHooks,
    meddles: opaque || mentions(NEEDS_NO_WORLD) || (hasHooks && mentions(USES_WORLD)),
  };
}
