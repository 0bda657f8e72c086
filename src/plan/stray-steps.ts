// Gherkin takes a mistyped first step or heading for a description, and silently drops it.
import { dialects } from '@cucumber/gherkin';
import type { Feature, Location } from '@cucumber/messages';
import type { ProblemList } from '../common/errors/problem.js';
import { quote } from '../common/text/phrases.js';
import { mayLackKeyword, readsAsHeading, readsAsStep, startsAsStep } from './reads-as-step.js';

const STEP_FORM = 'A step starts with its keyword, with a capital and then a space.';

const linesOf = ({ description }: { description: string }): string[] =>
  description ? description.split('\n').map((text) => text.trim()) : [];

/** A description's line that reads as a step or heading is an error. One that may be a step, or has no step under it, gets a remark. */
export function strayStepRemarks(
  file: string,
  source: string,
  feature: Feature | undefined,
  problems: ProblemList,
): string[] {
  const dialect = feature && dialects[feature.language];
  if (!dialect) return [];
  const squashed = (text: string): string => text.replace(/\s/g, '');
  const lineOf = (text: string, { line }: Location): number =>
    source.split('\n').findIndex((each, index) => index >= line && squashed(each) === squashed(text)) + 1 ||
    line;
  const refuse = (text: string | undefined, below: Location, meant: string, fix: string): void => {
    if (text !== undefined)
      problems.add({
        file,
        line: lineOf(text, below),
        cause: `${quote(text)} is read as a description, not as ${meant}`,
        fix: `${fix} If it is a description, reword its start.`,
      });
  };

  for (const node of [feature, ...feature.children.flatMap(({ rule }) => rule ?? [])]) {
    const lines = linesOf(node).filter(Boolean);
    const heading = lines.find(
      (text, index) => readsAsHeading(text, dialect) && startsAsStep(lines[index + 1] ?? '', dialect),
    );
    refuse(heading, node.location, 'a heading', 'A heading is its keyword, with a capital and then a colon.');
  }
  const remarks: string[] = [];
  for (const { background, scenario } of feature.children.flatMap((child) => child.rule?.children ?? child)) {
    for (const examples of scenario?.examples ?? [])
      refuse(
        linesOf(examples).find((text) => startsAsStep(text, dialect)),
        examples.location,
        'a step',
        'Steps go above the examples.',
      );
    const node = scenario ?? background;
    const lines = node ? linesOf(node) : [];
    if (!node || lines[0] === undefined) continue;
    const stray = lines.find((text, index) =>
      readsAsStep(text, dialect, /[^.:!?]$/.test(lines[index - 1] ?? '')),
    );
    refuse(stray, node.location, 'a step', STEP_FORM);
    if (stray === undefined && (node.steps.length === 0 || mayLackKeyword(lines[0])))
      remarks.push(
        `${file}:${lineOf(lines[0], node.location)}: ${quote(lines[0])} is read as a description, not as a step. ${STEP_FORM}`,
      );
  }
  return remarks;
}
