import { dialects } from '@cucumber/gherkin';
import type { Feature } from '@cucumber/messages';
import type { ProblemList } from '../errors/problem.js';
import { quote } from '../text/phrases.js';

/**
 * Gherkin takes a mistyped first step for a description, and drops it without a word. That is an error
 * where no step is left, and otherwise a remark, since a real description may open with "when" too.
 */
export function strayStepRemarks(
  file: string,
  feature: Feature | undefined,
  problems: ProblemList,
): string[] {
  const dialect = feature && dialects[feature.language];
  if (!dialect) return [];
  const remarks: string[] = [];
  for (const { background, scenario } of feature.children.flatMap((child) => child.rule?.children ?? child)) {
    const node = scenario ?? background;
    if (!node?.description) continue;
    const keywords = [dialect.given, dialect.when, dialect.then, dialect.and, dialect.but].flat();
    const lines = node.description.split('\n').map((text) => text.trim());
    const stray = lines.find((text) =>
      keywords.some((keyword) => text.toLowerCase().replace(':', '').startsWith(keyword.toLowerCase())),
    );
    const { line } = node.location;
    const cause = `${quote(stray ?? lines[0] ?? '')} is read as a description, not as a step`;
    const fix = 'A step starts with its keyword, with a capital and then a space.';
    if (stray !== undefined && node.steps.length === 0) problems.add({ file, line, cause, fix });
    else if (stray !== undefined || node.steps.length === 0)
      remarks.push(`${file}:${line}: ${cause}. ${fix}`);
  }
  return remarks;
}
