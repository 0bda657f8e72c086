import type { PickleStep } from '@cucumber/messages';
import { PAUSE_STEP, type RecordedStep } from '../../protocol/live.js';
import type { PlannedUser } from '../../protocol/plan.js';
import type { Attempt } from '../../report/result-types.js';

/** A step without its keyword. */
export interface WrittenStep extends Pick<RecordedStep, 'upload'> {
  text: string;
  /** The lines of its table or doc string. */
  argument: string[];
  passwords: string[];
}

/** What some users did at the same time. */
export interface Entry {
  id: string;
  steps: Map<number, WrittenStep[]>;
}

export interface WrittenScenario {
  name: string;
  tags: string[];
  steps: WrittenStep[];
}

const REWRITTEN_TAGS = /^@(user[\d-]+|web|mobile|api|only|skip|pending)$/i;

export function writtenStep({ text, argument }: PickleStep): WrittenStep {
  const cell = (value: string): string => value.replace(/[\\|]/g, '\\$&').replaceAll('\n', '\\n');
  const rows = argument?.dataTable?.rows.map(
    ({ cells }) => `| ${cells.map(({ value }) => cell(value)).join(' | ')} |`,
  );
  const { content, mediaType = '' } = argument?.docString ?? {};
  const lines = content?.replaceAll('"""', '\\"\\"\\"').split('\n');
  return { text, argument: rows ?? (lines ? [`"""${mediaType}`, ...lines, '"""'] : []), passwords: [] };
}

/** The steps that have passed: those of the test until it was stopped, and then those from the prompt, in order. */
export class Script {
  entries: Entry[] = [];
  /** The last scenario of each is the one that goes on at the prompt. */
  readonly earlier = new Map<PlannedUser, WrittenScenario[]>();

  /** How many of the test's own steps have failed or not run. */
  readonly missing: number;

  constructor({ users }: Attempt) {
    const own = users.flatMap(({ scenarios }) => scenarios).flatMap(({ steps }) => steps);
    this.missing = own.filter(
      ({ pickleStep, status }) => pickleStep && status !== 'passed' && pickleStep.text !== PAUSE_STEP,
    ).length;
    for (const { plan, scenarios } of users) {
      const begun = scenarios.filter(({ steps }) => steps.some(({ start }) => start !== undefined));
      this.earlier.set(
        plan,
        begun.map(({ pickle, steps }) => ({
          name: pickle.name,
          tags: [...new Set(pickle.tags.map(({ name }) => name))].filter((tag) => !REWRITTEN_TAGS.test(tag)),
          steps: steps.flatMap(({ pickleStep: step, status }) =>
            step && status === 'passed' && step.text !== PAUSE_STEP ? writtenStep(step) : [],
          ),
        })),
      );
    }
  }

  get steps(): WrittenStep[] {
    return [
      ...[...this.earlier.values()].flat().flatMap(({ steps }) => steps),
      ...this.entries.flatMap(({ steps }) => [...steps.values()].flat()),
    ];
  }

  /** Goes at the end, unless it belongs right after an entry that is still there. */
  add(entry: Entry, after?: string): void {
    const index = this.entries.findIndex(({ id }) => id === after);
    this.entries.splice(index < 0 ? this.entries.length : index + 1, 0, entry);
  }

  remove(ids: string[]): void {
    this.entries = this.entries.filter(({ id }) => !ids.includes(id));
  }
}
