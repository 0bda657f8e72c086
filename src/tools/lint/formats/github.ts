import { resolve } from 'node:path';
import { projectPath } from '../../../common/errors/thrown.js';
import { githubAnnotation } from '../../../common/text/github.js';
import type { LintResult } from '../lint-project.js';

/** GitHub takes paths from the top of the repository, which may lie above the project. */
export function github({ files }: LintResult, root: string, workspace = root): string {
  return files
    .flatMap(({ findings }) => findings)
    .map(({ file, line, severity, rule, message, fix }) => {
      const path = projectPath(workspace, resolve(root, file));
      const text = fix === undefined ? message : `${message}\n${fix}`;
      return `${githubAnnotation(severity, { file: path, line, title: rule }, text)}\n`;
    })
    .join('');
}
