import type { ProblemList } from '../../common/errors/problem.js';
import type { Line } from '../lines.js';

/** A `Definition:` line and the lines under it. */
export interface DefinitionBlock {
  line: number;
  lines: Line[];
}

const ENDS_BLOCK = new Set<Line['kind']>(['tags', 'heading', 'scenario', 'examples', 'definition']);

/** Takes the definitions out of a file. Blank lines stay in their place, and what is left is plain Gherkin. */
export function cutDefinitions(
  file: string,
  lines: Line[],
  problems: ProblemList,
): { rest: string; blocks: DefinitionBlock[] } {
  const rest = lines.map(({ text }) => text);
  const blocks: DefinitionBlock[] = [];
  let above: Line['kind'] | undefined;

  for (let index = 0; index < lines.length; index++) {
    const { kind } = lines[index] as Line;
    if (kind !== 'definition') {
      if (kind !== 'blank' && kind !== 'comment' && kind !== 'prose') above = kind;
      continue;
    }
    let end = index + 1;
    while (end < lines.length && !ENDS_BLOCK.has((lines[end] as Line).kind)) end++;
    const isEmpty = !lines.slice(index, end).some((each) => each.kind === 'step');
    // With no steps under it, "Definition:" may be the start of a line of description.
    if (isEmpty && (above === 'heading' || above === 'scenario' || above === 'examples')) continue;

    const refuse = (line: number, cause: string, fix: string): void =>
      problems.add({ file, line, cause, fix });
    if (above === 'tags')
      refuse(index + 1, 'a definition cannot have tags', 'Put them on the scenarios that call it.');
    if (above === 'scenario')
      refuse(
        index + 1,
        'this definition would take all the steps of the block above it',
        'Give that block a step. If this line only describes it, start it with another word.',
      );
    if (lines[end]?.kind === 'examples')
      refuse(end + 1, 'a definition cannot have examples', 'Put them under a scenario that calls it.');
    // Comments at the end are about what comes next.
    while (lines[end - 1]?.kind === 'comment' || lines[end - 1]?.kind === 'blank') end--;
    blocks.push({ line: index + 1, lines: lines.slice(index, end) });
    rest.fill('', index, end);
    above = 'definition';
    index = end - 1;
  }
  // Gherkin accepts a file with no feature, but not a language line with none under it.
  if (lines.every(({ kind }, index) => kind === 'comment' || !rest[index]?.trim())) rest.fill('');
  return { rest: rest.join('\n'), blocks };
}
