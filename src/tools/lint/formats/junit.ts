import xmlbuilder from 'xmlbuilder';
import { formatProblem } from '../../../common/errors/problem.js';
import { firstLine } from '../../../common/text/phrases.js';
import type { Finding } from '../../../plan/finding.js';
import type { LintResult } from '../lint-project.js';

const isError = ({ severity }: Finding): boolean => severity === 'error';

function describe(findings: Finding[]): string {
  return findings
    .map(({ file, line, severity, rule, message, fix }) =>
      formatProblem({ file, line, cause: `${severity} [${rule}]: ${message}`, fix }),
    )
    .join('\n');
}

/** A case for each file. Errors fail it, and warnings are its output. */
export function junit({ files }: LintResult): string {
  const totals = {
    name: 'kraken lint',
    tests: files.length,
    failures: files.filter(({ findings }) => findings.some(isError)).length,
    errors: 0,
  };
  // XML cannot hold most control characters, escaped or not.
  const root = xmlbuilder
    .create('testsuites', { encoding: 'UTF-8', invalidCharReplacement: '\uFFFD' })
    .att(totals);
  const suite = root.ele('testsuite', totals);
  for (const { file, findings } of files) {
    const element = suite.ele('testcase', { name: file, classname: totals.name, file });
    const errors = findings.filter(isError);
    const warnings = findings.filter((finding) => !isError(finding));
    if (errors[0])
      element.ele(
        'failure',
        { message: firstLine(errors[0].message), type: errors[0].rule },
        describe(errors),
      );
    if (warnings.length > 0) element.ele('system-out', {}, describe(warnings));
  }
  return `${root.end({ pretty: true })}\n`;
}
