import { count, indent } from '../common/text/phrases.js';
import { colorsFor, printable } from '../report/console/terminal.js';
import { runChecks } from '../tools/doctor/run-checks.js';
import type { Io } from './io.js';

export default async function doctor(
  { root, env, stdout }: Io,
  { json }: { json?: boolean },
): Promise<number> {
  const findings = await runChecks(root, env);
  const errors = findings.filter(({ status }) => status === 'error').length;
  if (json) {
    stdout.write(`${JSON.stringify({ ok: errors === 0, findings }, null, 2)}\n`);
    return errors === 0 ? 0 : 1;
  }

  const colors = colorsFor(stdout, env);
  const marks = { ok: colors.green('✓'), warning: colors.yellow('!'), error: colors.red('✗') };
  for (const area of new Set(findings.map((finding) => finding.area))) {
    const own = findings.filter((finding) => finding.area === area);
    const optional = area !== 'Project' && own.some(({ status }) => status === 'warning');
    stdout.write(`${colors.bold(area)}${optional ? colors.dim(' (no test here needs it)') : ''}\n`);
    for (const { status, message, fix } of own) {
      stdout.write(`  ${marks[status]} ${indent(printable(message), 4).trimStart()}\n`);
      if (fix) stdout.write(`${colors.dim(indent(printable(fix), 4))}\n`);
    }
  }
  stdout.write(
    `\n${errors === 0 ? colors.green('Ready to run.') : colors.red(`${count(errors, 'problem')} to fix.`)}\n`,
  );
  return errors === 0 ? 0 : 1;
}
