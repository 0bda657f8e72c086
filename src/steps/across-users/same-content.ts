import { asText, type Json } from '../../common/text/json.js';
import { findSome, onlyOne, usableOf } from '../../screen/act.js';
import { describeTarget, type Target } from '../../screen/locator.js';
import { WITH_MASKS } from '../pictures/looks.js';
import type { StepWithRole } from '../role.js';
import { requireUncovered, subjectOf } from '../screen/expect.js';
import type { Actor, StepTopic } from '../step.js';
import { CHECKPOINT, expectAgreement } from './agreement.js';
import { describeDifference } from './difference.js';
import { expectSamePicture } from './same-picture.js';

async function contentOf({ screen }: Actor, target: Target, ignored: string | undefined): Promise<string> {
  const matches = await findSome(screen, {
    ...target,
    purpose: 'value',
    reads: true,
    explains: true,
    skipsHistory: true,
  });
  const [only] = matches;
  // An empty element has no size, and so is not shown.
  if (matches.length === 1 && !only.usable && subjectOf(only).element?.isReadable) return '';
  const match = onlyOne(screen, target, await usableOf(screen, target, matches, { mayBeBlocked: true }));
  requireUncovered(target, match);
  return screen.contentOf(match, target, ignored);
}

function expectSame(actor: Actor, users: number[], target: Target, ignored?: string): Promise<void> {
  const name = describeTarget(target);
  return expectAgreement(actor, users, {
    name,
    read: () => contentOf(actor, target, ignored),
    agree: (texts) => texts.every((text) => text.trim() !== '' && text === texts[0]),
    explain: (seen, when) => describeDifference(name, users, seen, when),
  });
}

const sorted = (users: number[]): number[] => [...new Set(users)].sort((a, b) => a - b);

const steps: StepWithRole[] = [
  {
    pattern: 'all users should see the same {element}',
    about:
      "Waits until the element's text or value is the same for all users with a screen, is not empty, and stays so briefly. Each of them takes this step.",
    example: 'all users should see the same "#document"',
    isCheck: true,
    role: { does: 'checkpoint', args: [], name: CHECKPOINT, needsScreens: true },
    run: (actor, target: Target) => expectSame(actor, actor.usersWithScreens, target),
  },
  {
    pattern: 'all users should see the same {element} ignoring {kraken-string}',
    about:
      "Compares the element for all users, without the parts that a CSS selector matches, such as other people's caret labels.",
    example: 'all users should see the same "#document" ignoring ".caret"',
    isCheck: true,
    role: { does: 'checkpoint', args: [], name: CHECKPOINT, needsScreens: true },
    run: (actor, target: Target, ignored: Json) =>
      expectSame(actor, actor.usersWithScreens, target, asText(ignored)),
  },
  {
    pattern: 'users {kraken-users} should see the same {element}',
    about: 'Compares the element for these users, each of whom takes this step.',
    example: 'users 1, 3 should see the same "#document"',
    isCheck: true,
    role: { does: 'checkpoint', args: ['users'], name: CHECKPOINT },
    run: (actor, users: number[], target: Target) => expectSame(actor, sorted(users), target),
  },
  {
    pattern: 'users {kraken-users} should see the same {element} ignoring {kraken-string}',
    about: 'Compares the element for these users, without the parts that a CSS selector matches.',
    example: 'users 1, 3 should see the same "#document" ignoring ".caret"',
    isCheck: true,
    role: { does: 'checkpoint', args: ['users'], name: CHECKPOINT },
    run: (actor, users: number[], target: Target, ignored: Json) =>
      expectSame(actor, sorted(users), target, asText(ignored)),
  },
  {
    pattern: 'all users should see the same picture in {element}',
    about:
      'Waits until the element looks the same for all users with a screen, is not blank, and stays so briefly. A table can name elements to mask.',
    example: 'all users should see the same picture in "#board"\n| .cursor |',
    ...WITH_MASKS,
    isCheck: true,
    role: { does: 'checkpoint', args: [], name: CHECKPOINT, needsScreens: true },
    run: expectSamePicture,
  },
];

export const sameContentSteps: StepTopic = { title: 'Across users', platforms: ['web', 'mobile'], steps };
