import { DataTable, defineParameterType, defineStep } from '@cucumber/cucumber';
import { StepError } from '../errors/step-errors.js';
import { openingOf, PARAMETER_PATTERNS } from '../steps/parameter-types.js';
import type { BuiltInStep } from '../steps/step.js';

import { actorFor } from './actor.js';
import type { Session } from './session.js';
import type { KrakenWorld } from './world.js';

/** Gives the steps to Cucumber. Returns a function that tells, once, whether the last step left the screen alone. */
export function defineBuiltInSteps(session: Session, steps: BuiltInStep[]): () => boolean {
  defineParameterType({
    name: 'kraken-string',
    regexp: PARAMETER_PATTERNS['kraken-string'],
    useForSnippets: false,
    transformer: (text?: string) => session.resolveInOrder((text ?? '').replaceAll('\\"', '"')),
  });
  defineParameterType({
    name: 'kraken-users',
    regexp: PARAMETER_PATTERNS['kraken-users'],
    useForSnippets: false,
    transformer: (text: string) => text.split(/\D+/).map(Number),
  });

  let unseen = false;
  // Cucumber takes a third of a millisecond for each definition, so those that no step of this user can match are left out.
  const texts = session.assignment.user.pickles.flatMap((pickle) => pickle.steps.map(({ text }) => text));
  const mayMatch = ({ pattern }: BuiltInStep): boolean => {
    const opening = openingOf(pattern);
    return texts.some((text) => text.startsWith(opening));
  };
  for (const step of steps.filter(mayMatch)) {
    const parameters = step.pattern.match(/\{[\w-]+\}/g)?.length ?? 0;
    const length = parameters + (step.argument ? 1 : 0);
    const code = async function (this: Partial<KrakenWorld>, ...args: unknown[]): Promise<void> {
      if (!step.unseen) await session.clock.uncharged(async () => session.picture);
      // Without its table or doc string, the last argument is Cucumber's callback, which `governed` passes on.
      const given = [
        ...args.slice(0, parameters),
        ...(step.argument ? [argumentOf(args[parameters], step)] : []),
      ];
      await step.run(actorFor(session, this), ...(given as never[]));
      unseen = step.unseen === true;
    };
    // Cucumber checks a function's length against the step's arguments.
    defineStep(step.pattern, Object.defineProperty(code, 'length', { value: length }));
  }
  return () => {
    const answer = unseen;
    unseen = false;
    return answer;
  };
}

/** Cucumber gives a table as an object and a doc string as a text. Steps take rows and texts. */
function argumentOf(given: unknown, { argument }: BuiltInStep): unknown {
  if (argument === 'table' && given instanceof DataTable) return given.raw();
  if (argument === 'text' && typeof given === 'string') return given;
  throw new StepError(
    `This step takes ${argument === 'table' ? 'a table' : 'a doc string, between two lines of """'}.`,
  );
}
