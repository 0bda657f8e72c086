import type { PickleStep } from '@cucumber/messages';
import { messageOf } from '../../common/errors/thrown.js';
import { nameUsers, quote } from '../../common/text/phrases.js';
import { parseUsers } from '../../steps/parameter-types.js';
import type { ChoreographyRole } from '../../steps/role.js';
import {
  mayStore,
  readQuotedFakes,
  readTableOrDocString,
  readValue,
  type ScriptDraft,
} from './read-values.js';
import type { StepText, UserLine } from './script.js';
import type { Meaning } from './step-lookup.js';

export interface Pace {
  /** `--smart-waits` may end this scenario's sleeps at once. */
  shortensSleeps: boolean;
  /** A picture follows each sleep, and takes time of its own. */
  hasScreen: boolean;
}

export function readStep(
  draft: ScriptDraft,
  place: UserLine,
  step: PickleStep,
  meaning: Meaning,
  pace: Pace,
): void {
  const { user, line } = place;
  if (!meaning.builtIn) {
    draft.moves.push({ does: 'custom', user, line, counterparts: meaning.counterparts });
    for (const counterpart of meaning.counterparts) draft.script.counterparts.add(counterpart);
    readQuotedFakes(draft, place, step.text);
    return;
  }
  const { role, args } = meaning;
  // A step that looks at the screen takes a time that cannot be known.
  if (!role) draft.moves.push({ does: 'delay', user, line, least: 0, most: Infinity });
  const texts = args.map(({ type, text }) =>
    type === 'kraken-string' ? readValue(draft, place, text, true) : { written: text },
  );
  if (role) readRole(draft, place, role, texts, pace);
  if (role?.name) draft.moves.push({ does: 'delay', user, line, least: 0, most: Infinity });
  readTableOrDocString(draft, place, step);
  for (const { type, text } of args) if (type === 'string') mayStore(draft, place, text);
}

function readRole(
  draft: ScriptDraft,
  { user, line }: UserLine,
  role: ChoreographyRole,
  texts: StepText[],
  pace: Pace,
): void {
  const { script, moves } = draft;
  const argument = (name: ChoreographyRole['args'][number]): StepText | undefined =>
    texts[role.args.indexOf(name)];
  const seconds = argument('seconds')?.written ?? role.seconds;
  const timeout = seconds === undefined ? draft.timeout : Math.max(0, Number(seconds) * 1000 || 0);
  const named = argument('users');
  const users = named ? parseUsers(named.written) : role.needsScreens ? script.usersWithScreens : undefined;
  const text = argument('text') ?? { written: role.name ?? '', value: role.name };

  const unknownUsers = users?.filter((id) => !script.moves.has(id)) ?? [];
  if (unknownUsers.length > 0) {
    const what = role.does === 'send' ? `the signal ${quote(text.written)} goes nowhere` : 'this wait fails';
    script.observations.push({
      line,
      rule: 'missing-user',
      certain: role.does !== 'send',
      message: `${what}: this test has no ${nameUsers(unknownUsers)}`,
      fix: `It has ${nameUsers([...script.moves.keys()])}. Correct the number, or add a scenario for that user.`,
    });
    if (role.does !== 'checkpoint') return;
  }

  switch (role.does) {
    case 'send':
      moves.push({ does: 'send', user, line, to: users?.[0], text });
      break;
    case 'checkpoint': {
      const present = users && [...new Set(users)].filter((id) => script.moves.has(id));
      moves.push({ does: 'checkpoint', user, line, users: present, text, timeout });
      break;
    }
    case 'wait': {
      const source = argument('regexp');
      try {
        const regexp = source?.value === undefined ? undefined : new RegExp(source.value);
        moves.push({
          does: 'wait',
          user,
          line,
          from: users?.[0],
          text: source ?? argument('text'),
          regexp,
          timeout,
        });
      } catch (error) {
        script.observations.push({
          line,
          rule: 'invalid-pattern',
          certain: true,
          message: `${quote(source?.written ?? '')} is not a regular expression: ${messageOf(error).split(': ').at(-1)}`,
          fix: 'Put a backslash before any of ( ) [ ] { } * + ? . that is plain text.',
        });
      }
      break;
    }
    default: {
      const least = role.does === 'sleep' && pace.shortensSleeps ? 0 : timeout;
      moves.push({ does: 'delay', user, line, least, most: pace.hasScreen ? Infinity : timeout });
    }
  }
}
