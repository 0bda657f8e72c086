import { StepError } from '../common/errors/step-errors.js';
import type { Json } from '../common/text/json.js';
import { didYouMean } from '../common/text/nearest.js';
import { quote } from '../common/text/phrases.js';
import type { Assignment } from '../protocol/messages.js';
import type { Mailbox } from '../signals/mailbox.js';
import { Properties } from '../values/properties.js';
import { UserValues } from '../values/user-values.js';

/** The user's values, shared with the other users. */
export function sharedValues(assignment: Assignment, mailbox: Mailbox): UserValues {
  const { user, seed, properties } = assignment;
  const values: UserValues = new UserValues(
    { seed, test: seedKeyOf(assignment), user: user.id },
    new Properties(properties, user.id),
    {
      publish: (name, value) => mailbox.broadcast(mailbox.others, 'value', name, value),
      await: (names) => awaitValue(names, mailbox, values),
    },
  );
  return values;
}

/** Each retry, repeat and probe gets other fake values, since the app may remember the earlier ones. */
function seedKeyOf({ attempt, folder, round: { retry, repeat = 1, delays } }: Assignment): string {
  if (delays?.isProbe) return attempt;
  return retry === 0 && repeat === 1 ? folder.test : `${folder.test} ${repeat} ${retry}`;
}

async function awaitValue(names: string[], mailbox: Mailbox, values: UserValues): Promise<[string, Json]> {
  const written = `$$${names[0]}`;
  try {
    return await mailbox.waitFor({
      timeout: undefined,
      describe: () => ({ what: `the value ${quote(written)}` }),
      attempt: () =>
        names
          .map((each) => [each, mailbox.sharedValue(each)])
          .find((found): found is [string, Json] => found[1] !== undefined),
    });
  } catch (error) {
    const known = [...values.names(), ...mailbox.sharedNames()].map((each) => `$$${each}`);
    const hint = didYouMean(written, known);
    if (error instanceof StepError && hint) error.message += `\n${hint}`;
    throw error;
  }
}
