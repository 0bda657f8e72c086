import type { Problem } from '../../common/errors/problem.js';
import type { Finding } from '../../plan/finding.js';
import { scanLines } from '../../plan/lines.js';
import { isHeading } from './dialect.js';

/** The rules about files that cannot run. They cannot be switched off. */
export const PLAN_RULES: readonly string[] = [
  'no-tags-on-backgrounds',
  'one-feature-per-file',
  'up-to-one-background-per-file',
  'no-multiline-steps',
  'syntax-error',
  'invalid-feature',
];

/** A problem of the plan as a finding, under gherkin-lint's name for it where there is one. */
export function planFinding(
  { code, line = 1, cause, fix }: Problem,
  file: string,
  lines: readonly string[],
): Finding {
  const finding: Finding = { file, line, severity: 'error', rule: 'invalid-feature', message: cause, fix };
  if (code !== 'syntax' && code !== 'misplaced-line') return finding;
  return { ...finding, rule: 'syntax-error', ...(code === 'misplaced-line' && misplaced(lines, line)) };
}

function misplaced(lines: readonly string[], line: number): Partial<Finding> | undefined {
  const { dialect, lines: scanned } = scanLines(lines);
  const { feature, background } = dialect;
  const text = lines[line - 1];
  const above = scanned.slice(0, line - 1).filter(({ kind }) => kind !== 'blank' && kind !== 'comment');
  const previous = above.at(-1)?.kind;
  if (isHeading(text, feature)) {
    return {
      rule: 'one-feature-per-file',
      message: 'this is a second feature in one file',
      fix: 'Move it to a file of its own.',
    };
  }
  if (isHeading(text, background) && above.some((each) => isHeading(each.text, feature))) {
    return previous === 'tags'
      ? {
          rule: 'no-tags-on-backgrounds',
          message: 'a background cannot have tags',
          fix: 'Remove them. A background runs for every user.',
        }
      : {
          rule: 'up-to-one-background-per-file',
          message: 'this background follows another, or a scenario',
          fix: 'Keep one for each feature or rule, above its scenarios.',
        };
  }
  return previous === 'step' ? { rule: 'no-multiline-steps' } : undefined;
}
