import { count, firstLine, formatDuration } from '../../common/text/phrases.js';
import type { StepResult, StepStatus, UserResult } from '../result-types.js';
import { scenarioStatus, WORST_FIRST } from '../verdicts.js';
import { printable, type Colors } from './terminal.js';

const LONGEST_VALUE = 60;

/** The line for a step that has ended. Hooks get one only when they fail, and skipped steps get none. */
export function stepLine(colors: Colors, step: StepResult): string | undefined {
  const { status, failure, start = 0, end = start } = step;
  if (status === 'skipped' || (!step.pickleStep && !failure) || failure?.kind === 'setup') return undefined;
  const { filled, others } = withValues(step);
  const text = stepText(step, filled);
  const details = colors.dim(printable([formatDuration(end - start), ...others].join(' · ')));
  if (status === 'passed') return `${colors.green('✓')} ${text} ${details}`;
  if (status === 'interrupted') return `${colors.yellow(`■ ${text}`)} ${colors.dim('interrupted')}`;
  if (failure?.kind === 'blocked') return `${colors.yellow(`⊘ ${text}`)} ${colors.dim('blocked')}`;
  return `${colors.red(`✗ ${text}`)} ${status === 'failed' ? details : colors.dim(status)}`;
}

export function stepText(step: StepResult, filled = withValues(step).filled): string {
  return firstLine(printable([...(step.under ?? []), step.keyword + filled].join(' › ')));
}

/** The step's text with its values filled in, and those values that stand in its table or doc string. */
function withValues({ text, values }: StepResult): { filled: string; others: string[] } {
  const others: string[] = [];
  let [done, rest] = ['', text];
  for (const { written, value } of values) {
    const quoted = written.replaceAll('"', '\\"');
    const index = [`"${quoted}"`, quoted]
      .map((each, shift) => (rest.includes(each) ? rest.indexOf(each) + 1 - shift : -1))
      .find((each) => each >= 0);
    if (index === undefined) others.push(`${written} = ${shorten(value)}`);
    else
      [done, rest] = [
        done + rest.slice(0, index) + shorten(value.replace(/^"(.*)"$/s, '$1'), quoted.length),
        rest.slice(index + quoted.length),
      ];
  }
  return { filled: done + rest, others };
}

function shorten(text: string, room = 0): string {
  return text.length > room + LONGEST_VALUE ? `${text.slice(0, room + LONGEST_VALUE - 1)}…` : text;
}

/** In Cucumber's words, which scripts look for: "1 scenario (1 passed), 4 steps (1 failed, 3 passed)". */
export function cucumberCounts({ scenarios, failures }: UserResult): string {
  const tally = (noun: string, statuses: StepStatus[]): string => {
    const parts = WORST_FIRST.filter((status) => statuses.includes(status)).map(
      (status) => `${statuses.filter((each) => each === status).length} ${status}`,
    );
    return count(statuses.length, noun) + (parts.length > 0 ? ` (${parts.join(', ')})` : '');
  };
  const steps = scenarios.flatMap((scenario) => scenario.steps).filter(({ pickleStep }) => pickleStep);
  const outcomes = scenarios.map(scenarioStatus);
  const hasFailedOutside = failures.length > 0 && outcomes.every((status) => status === 'passed');
  return [
    tally('scenario', outcomes),
    tally(
      'step',
      steps.map(({ status }) => status ?? 'skipped'),
    ),
    ...(hasFailedOutside ? ['but failed outside the steps'] : []),
  ].join(', ');
}
