// What the checks of the screen have in common.
import { quote } from '../../common/text/phrases.js';
import { findOne } from '../../screen/act.js';
import { check, type CheckAttempt } from '../../screen/check.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { NotYet } from '../../screen/retry.js';
import type { Match, Query, ScreenHost } from '../../screen/screen.js';
import type { Subject } from '../matchers.js';
import type { Actor } from '../step.js';

type Complaint = string | false | undefined;

/** Repeats the attempt, as the step's `within` and `for` say. */
export function expectThat({ screen, timing }: Actor, attempt: CheckAttempt): Promise<void> {
  return check(screen, timing, attempt);
}

/** Why it proves little that something is shown: the only place that has it, and what to write instead. */
export interface Weakness {
  place: string;
  fix: string;
}

export const inDraft = (box: string | undefined): Weakness | undefined =>
  box === undefined
    ? undefined
    : {
        place: `in ${box}, where it was typed`,
        fix: 'It may not have been sent. To check that field, use: the "…" element should contain "…"',
      };

/** A pass with a weakness gets a warning, and with `strictChecks` is no pass. */
export class WeakPass {
  #weakness: Weakness | undefined;

  constructor(
    private readonly host: ScreenHost,
    private readonly name: string,
  ) {}

  /** For each attempt that would pass. */
  note(weakness: Weakness | undefined): void {
    this.#weakness = weakness;
    if (weakness && this.host.strictChecks)
      throw new NotYet(`${this.name} is shown only ${weakness.place}`, weakness.fix);
  }

  /** Once the check has passed. */
  warn(): void {
    if (this.#weakness)
      this.host.warn(`${this.name} was seen only ${this.#weakness.place}. ${this.#weakness.fix}`);
  }
}

export async function expectShown(
  actor: Actor,
  name: string,
  attempt: (explains: boolean) => Promise<Weakness | undefined>,
): Promise<void> {
  const pass = new WeakPass(actor.screen.host, name);
  await expectThat(actor, async (explains) => pass.note(await attempt(explains)));
  pass.warn();
}

export function requireUncovered(target: Target, { cover }: Match): void {
  if (cover) throw new NotYet(`${describeTarget(target)} is covered by ${cover}`);
}

/** A person may take all that a field's box shows for its value. */
export function requireNoAffix(
  target: Target,
  { affixes = [] }: Match,
  isUnwanted: (text: string) => boolean,
): void {
  const unwanted = affixes.find(({ text }) => isUnwanted(text));
  if (unwanted)
    throw new NotYet(
      `${describeTarget(target)} shows ${quote(unwanted.text)} in or beside its box`,
      'To check only what is typed, name the input by a selector.',
    );
}

/** The one shown match, with its text. */
export async function readOne({ screen }: Actor, target: Target, query: Partial<Query>): Promise<Match> {
  const match = await findOne(
    screen,
    { ...target, purpose: 'value', ...query, reads: true },
    { mayBeBlocked: true },
  );
  requireUncovered(target, match);
  return match;
}

/** Judges the one shown match. `judge` gives the end of a sentence about what is wrong with it. */
export function expectOne(
  actor: Actor,
  target: Target,
  judge: (match: Match) => Complaint | Promise<Complaint>,
  query: Partial<Pick<Query, 'purpose' | 'aims'>> = {},
): Promise<void> {
  return expectThat(actor, async (explains) => {
    const complaint = await judge(await readOne(actor, target, { ...query, explains }));
    if (complaint) throw new NotYet(`${describeTarget(target)} ${complaint}`);
  });
}

export function subjectOf({
  text,
  spellings,
  hidden,
  usable,
  blocked,
  enabled,
  checked,
  attributes,
}: Match): Subject {
  // An empty element has no size and so is not shown, yet it can be checked for being empty.
  const isReadable = usable || (hidden === 'clipped' && text === '');
  return {
    text,
    spellings: spellings.filter(Boolean),
    element: { visible: !hidden, isReadable, enabled, isBlocked: blocked !== undefined, checked, attributes },
  };
}
