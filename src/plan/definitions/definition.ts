import type { Step } from '@cucumber/messages';
import { SetupError, type ProblemList } from '../../common/errors/problem.js';
import { quote } from '../../common/text/phrases.js';
import type { SourceLine } from '../../protocol/plan.js';
import { DEFINITION_KEYWORD, dialectOf, languageLine } from '../lines.js';
import { parseGherkin } from '../parse-gherkin.js';
import { scenariosIn } from '../scenarios-in.js';
import type { DefinitionBlock } from './cut.js';
import { parsePattern, type Pattern } from './pattern.js';

export interface Definition extends SourceLine {
  name: string;
  pattern: Pattern;
  steps: Step[];
}

export function parseDefinitions(
  file: string,
  language: string,
  blocks: DefinitionBlock[],
  problems: ProblemList,
): Definition[] {
  return blocks.flatMap((block) => {
    try {
      const name = block.lines[0]?.text.trim().slice(DEFINITION_KEYWORD.length).trim() ?? '';
      const place = { file, line: block.line };
      return [{ ...place, name, pattern: parsePattern(name, place), steps: stepsOf(file, language, block) }];
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      problems.add(...error.problems);
      return [];
    }
  });
}

/** Gherkin parses the block as the only scenario of a feature. */
function stepsOf(file: string, language: string, { line, lines }: DefinitionBlock): Step[] {
  // Gherkin would take a misspelt first step for a description, and drop it.
  const stray = lines.findIndex(({ kind }) => kind === 'prose');
  if (stray >= 0) {
    throw new SetupError({
      file,
      line: line + stray,
      cause: `syntax error: ${quote(lines[stray]?.text.trim() ?? '')} cannot stand here`,
      fix: 'Start a step with Given, When, Then, And or But, and a comment with #.',
    });
  }
  const { feature, scenario } = dialectOf(language);
  const head = [languageLine(language), `${feature[0]}:`, `${scenario[0]}:`];
  const shift = line - head.length;
  const source = [...head, ...lines.slice(1).map(({ text }) => text)].join('\n');
  let steps: readonly Step[];
  try {
    steps = scenariosIn(parseGherkin(file, source, () => '').feature)[0]?.steps ?? [];
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    throw new SetupError(
      error.problems.map((each) => ({ ...each, line: Math.max(line, (each.line ?? 0) + shift) })),
    );
  }
  if (steps.length === 0)
    throw new SetupError({
      file,
      line,
      cause: 'this definition has no steps',
      fix: 'Put the steps that it stands for under it.',
    });
  return steps.map((step) => ({ ...step, location: { ...step.location, line: step.location.line + shift } }));
}
