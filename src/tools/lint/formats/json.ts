import { resolve } from 'node:path';
import type { LintResult } from '../lint-project.js';

/** gherkin-lint's shape, so that its readers work, with `file`, `severity` and `fix` added. */
export function json({ files }: LintResult, root: string): string {
  const entries = files.map(({ file, findings }) => ({
    filePath: resolve(root, file),
    file,
    errors: findings.map(({ line, severity, rule, message, fix }) => ({
      line,
      severity,
      rule,
      message,
      fix,
    })),
  }));
  return `${JSON.stringify(entries, null, 2)}\n`;
}
