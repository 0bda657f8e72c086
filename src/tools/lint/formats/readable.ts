import type picocolors from 'picocolors';
import { groupBy } from '../../../common/group-by.js';
import { count, indent } from '../../../common/text/phrases.js';
import type { Finding } from '../../../plan/finding.js';
import type { LintResult } from '../lint-project.js';

type Colors = ReturnType<typeof picocolors.createColors>;

const MOST_LINES_NAMED = 12;

/** Warnings that differ only in their numbers and quoted texts go together. Each error stands alone. */
function folded(findings: Finding[]): [Finding, ...Finding[]][] {
  const kindOf = (finding: Finding): string =>
    finding.severity === 'error'
      ? String(findings.indexOf(finding))
      : `${finding.rule} ${finding.message.replace(/"(?:\\.|[^"])*"|[\d.]+( ?(ms|s|min))?/g, '')}`;
  return [...groupBy(findings, kindOf).values()] as [Finding, ...Finding[]][];
}

function linesOf(findings: Finding[]): string {
  const lines = [...new Set(findings.map(({ line }) => line))];
  return `${lines.length === 1 ? 'line' : 'lines'} ${lines.slice(0, MOST_LINES_NAMED).join(', ')}${lines.length > MOST_LINES_NAMED ? ', …' : ''}`;
}

/** `printable` takes the control characters out of users' text. */
export function readable(
  { files, fixed, notes }: LintResult,
  colors: Colors,
  printable: (text: string) => string,
): string {
  const sections = files
    .filter(({ findings }) => findings.length > 0)
    .map(({ findings }) => {
      const advised = new Set<string>();
      const lines = folded(findings).flatMap(
        ([{ file, line, severity, rule, message, fix = '' }, ...repeats]) => {
          const [first, ...rest] = printable(message).split('\n');
          const label = severity === 'error' ? colors.red(severity) : colors.yellow(severity);
          // The same advice under each of twenty sleeps would bury the other findings.
          const isNew = fix !== '' && !advised.has(rule + fix);
          advised.add(rule + fix);
          return [
            `${colors.bold(`${printable(file)}:${line}`)}: ${label}: ${first} ${colors.dim(`[${printable(rule)}]`)}`,
            ...rest.map((text) => (text.startsWith(' ') ? text : indent(text, 2))),
            ...(repeats.length > 0
              ? [indent(`${repeats.length} more like it, at ${linesOf(repeats)}`, 2)]
              : []),
            ...(isNew ? [colors.dim(indent(printable(fix), 2))] : []),
          ];
        },
      );
      return `${lines.join('\n')}\n\n`;
    });

  const all = files.flatMap(({ findings }) => findings);
  const errors = all.filter(({ severity }) => severity === 'error').length;
  const fixable = all.filter(({ edit }) => edit).length;
  const scope = `in ${count(files.length, 'file')}.`;
  const total = `${count(errors, 'error')} and ${count(all.length - errors, 'warning')} ${scope}`;
  const closing = [
    ...notes.map(printable),
    ...(fixed.length > 0 ? [`Fixed the layout of ${count(fixed.length, 'file')}.`] : []),
    all.length === 0
      ? colors.green(`No problems ${scope}`)
      : colors[errors > 0 ? 'red' : 'yellow'](total) +
        (fixable > 0 ? ` ${fixable} ${fixable === 1 ? 'is' : 'are'} layout, for --fix.` : ''),
  ];
  return `${sections.join('')}${closing.join('\n')}\n`;
}
