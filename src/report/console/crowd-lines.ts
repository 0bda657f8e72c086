import { groupBy } from '../../common/group-by.js';
import { formatDuration } from '../../common/text/phrases.js';
import type { LoggedUserEvent } from '../../protocol/log-events.js';
import type { Attempt, StepResult, UserResult } from '../result-types.js';
import { groupLabel } from './labels.js';
import type { Colors } from './terminal.js';
import { stepLine, stepText } from './user-lines.js';

const PROGRESS_INTERVAL = 3000;

/** What a user has to say that has not been printed. */
interface Member {
  user: UserResult;
  steps: StepResult[];
  /** Warnings, errors and the closing counts. */
  remarks: string[];
}

/** The console's lines for a crowd. Users with the same scenarios get one line for a step, once all have ended it. */
export class CrowdLines {
  readonly #groups = new Map<UserResult, { member: Member; group: Member[] }>();
  readonly #ready = new Set<UserResult>();
  #lastProgress: number;

  constructor(
    private readonly colors: Colors,
    private readonly attempt: Attempt,
  ) {
    this.#lastProgress = attempt.start;
    const members = attempt.users.map((user): Member => ({ user, steps: [], remarks: [] }));
    const groups = groupBy(members, ({ user }) =>
      user.plan.pickles.map(({ astNodeIds }) => astNodeIds).join(';'),
    );
    for (const group of groups.values())
      for (const member of group) this.#groups.set(member.user, { member, group });
  }

  /** The lines to print now. `text` is what a user outside a crowd would print for this event. */
  add(event: LoggedUserEvent, user: UserResult, text: string | undefined): string[] {
    const { member, group = [] } = this.#groups.get(user) ?? {};
    if (!member) return [];
    if (event.type === 'output' || event.type === 'file') return this.#labelled([user], text);
    if (event.type === 'cucumber') {
      const hasEnded = event.envelope.testStepFinished ?? event.envelope.testRunHookFinished;
      if (hasEnded && user.current) member.steps.push(user.current);
    } else if (text !== undefined) member.remarks.push(text);
    return [...this.#progress(event, user), ...this.#takeSteps(group), ...this.#takeRemarks(group)];
  }

  #progress(event: LoggedUserEvent, user: UserResult): string[] {
    const isReady =
      user.plan.platform === 'api'
        ? user.scenarios.length > 0
        : event.type === 'waited' && event.reason === 'device';
    if (!isReady || this.#ready.has(user)) return [];
    const [ready, all] = [this.#ready.add(user).size, this.attempt.users.length];
    if (ready < all && event.time - this.#lastProgress < PROGRESS_INTERVAL) return [];
    this.#lastProgress = event.time;
    return [
      this.colors.dim(`${ready} of ${all} users started, ${formatDuration(event.time - this.attempt.start)}`),
    ];
  }

  #takeSteps(group: Member[]): string[] {
    const lines: string[] = [];
    const hasSteps = ({ steps }: Member): boolean => steps.length > 0;
    while (
      group.every((member) => hasSteps(member) || member.user.end !== undefined) &&
      group.some(hasSteps)
    ) {
      const ended = group.flatMap(({ user, steps }) => steps.splice(0, 1).map((step) => ({ user, step })));
      const rank = ({ step }: { step: StepResult }): number =>
        step.failure ? Number(step.failure.kind === 'blocked') : 2;
      const outcomes = groupBy(
        ended.toSorted((a, b) => rank(a) - rank(b)),
        ({ step }) => `${step.line} ${step.status} ${step.failure?.kind}`,
      );
      for (const alike of outcomes.values()) lines.push(...this.#stepLine(alike));
    }
    return lines;
  }

  /** The slowest user's line stands for all. */
  #stepLine(alike: { user: UserResult; step: StepResult }[]): string[] {
    const length = ({ start = 0, end = start }: StepResult): number => end - start;
    const slowest = alike.reduce((one, other) => (length(other.step) > length(one.step) ? other : one));
    const line = stepLine(this.colors, slowest.step);
    const differ = alike.some(({ step }) => stepText(step) !== stepText(slowest.step));
    const whose = differ ? this.colors.dim(` · as user ${slowest.user.plan.id}`) : '';
    return this.#labelled(
      alike.map(({ user }) => user),
      line && line + whose,
    );
  }

  #takeRemarks(group: Member[]): string[] {
    if (group.some(({ user }) => user.end === undefined)) return [];
    const remarks = group
      .toSorted((a, b) => Math.sign(b.user.failures.length) - Math.sign(a.user.failures.length))
      .flatMap(({ user, remarks }) => [...new Set(remarks.splice(0))].map((text) => ({ user, text })));
    return [...groupBy(remarks, ({ text }) => text)].flatMap(([text, alike]) =>
      this.#labelled(
        alike.map(({ user }) => user),
        text,
      ),
    );
  }

  #labelled(users: UserResult[], text: string | undefined): string[] {
    return text?.split('\n').map((line) => `${groupLabel(this.colors, this.attempt, users)} ${line}`) ?? [];
  }
}
