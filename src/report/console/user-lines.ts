import { count, firstLine, formatDuration } from '../../text/phrases.js';
import type { StepResult, StepStatus, UserResult } from '../result-types.js';
import { scenarioStatus } from '../verdicts.js';
import { printable, type Colors } from './terminal.js';

const LONGEST_VALUE = 60;
const STATUS_ORDER: StepStatus[] = [
  'failed',
  'ambiguous',
  'undefined',
  'pending',
  'interrupted',
  'skipped',
  'passed',
];

/** The line for a step that has ended. Hooks get one only when they fail, and skipped steps get none. */
export function stepLine(colors: Colors, step: StepResult): string | undefined {
  const { status, failure, start = 0, end = start } = step;
  if (status === 'skipped' || (!step.pickleStep && !failure) || failure?.kind === 'setup') return undefined;
  const text = firstLine(printable([...(step.under ?? []), step.keyword + step.text].join(' › ')));
  const values = step.values.map(({ written, value }) => `${written} = ${shorten(value)}`);
  const details = colors.dim(printable([formatDuration(end - start), ...values].join(' · ')));
  if (status === 'passed') return `${colors.green('✓')} ${text} ${details}`;
  if (status === 'interrupted') return `${colors.yellow(`■ ${text}`)} ${colors.dim('interrupted')}`;
  if (failure?.kind === 'blocked') return `${colors.yellow(`⊘ ${text}`)} ${colors.dim('blocked')}`;
  return `${colors.red(`✗ ${text}`)} ${status === 'failed' ? details : colors.dim(status)}`;
}

function shorten(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE - 1)}…` : text;
}

/** In Cucumber's words, which scripts look for: "1 scenario (1 passed), 4 steps (1 failed, 3 passed)". */
export function cucumberCounts({ scenarios }: UserResult): string {
  const tally = (noun: string, statuses: StepStatus[]): string => {
    const parts = STATUS_ORDER.filter((status) => statuses.includes(status)).map(
      (status) => `${statuses.filter((each) => each === status).length} ${status}`,
    );
    return count(statuses.length, noun) + (parts.length > 0 ? ` (${parts.join(', ')})` : '');
  };
  const steps = scenarios.flatMap((scenario) => scenario.steps).filter(({ pickleStep }) => pickleStep);
  return `${tally('scenario', scenarios.map(scenarioStatus))}, ${tally(
    'step',
    steps.map(({ status }) => status ?? 'skipped'),
  )}`;
}
