import { DataTable, defineParameterType, defineStep } from '@cucumber/cucumber';
import { StepError } from '../common/errors/step-errors.js';
import type { Json } from '../common/text/json.js';
import { parseLocationClauses, parseTiming } from '../steps/clauses.js';
import {
  openingOf,
  PARAMETER_PATTERNS,
  parseUsers,
  unescapeQuotes,
  wordsOf,
} from '../steps/parameter-types.js';
import type { BuiltInStep } from '../steps/step.js';
import { actorFor } from './actor.js';
import type { Session } from './session.js';
import type { KrakenWorld } from './world.js';

/** Gives the steps to Cucumber. Returns a function that tells, once, whether the last step left the screen alone. */
export function defineBuiltInSteps(session: Session, steps: BuiltInStep[]): () => boolean {
  const resolve = (text: string): Promise<Json> => session.resolveInOrder(text);
  const transformers: Record<keyof typeof PARAMETER_PATTERNS, (text?: string) => unknown> = {
    'kraken-string': (text) => resolve(unescapeQuotes(text ?? '')),
    'kraken-users': (text) => parseUsers(text ?? ''),
    'kraken-scope': (text) => parseLocationClauses(text ?? '', resolve),
    'kraken-place': (text) => parseLocationClauses(text ?? '', resolve),
    'kraken-time': (text) => parseTiming(text ?? ''),
  };
  for (const [name, regexp] of Object.entries(PARAMETER_PATTERNS))
    defineParameterType({
      name,
      regexp,
      useForSnippets: false,
      transformer: transformers[name as keyof typeof transformers],
    });

  let keepsScreen = false;
  // Cucumber takes a third of a millisecond for each definition, so those that no step of this user can match are left out.
  const texts = [
    ...new Set(session.assignment.user.pickles.flatMap((pickle) => pickle.steps.map(({ text }) => text))),
  ];
  const mayMatch = ({ pattern, expression = pattern }: BuiltInStep): boolean => {
    const opening = openingOf(expression);
    const fits = (text: string): boolean =>
      text.startsWith(opening) && wordsOf(expression).every((word) => text.includes(word));
    return session.assignment.stops !== undefined || texts.some(fits);
  };
  for (const step of steps.filter(mayMatch)) {
    const expression = step.expression ?? step.pattern;
    const parameters = expression.match(/\{[\w-]+\}/g)?.length ?? 0;
    const length = parameters + (step.argument ? 1 : 0);
    const code = async function (this: Partial<KrakenWorld>, ...args: unknown[]): Promise<void> {
      if (!step.keepsScreen && !step.awaitsPicture) await session.untilPictured();
      // Without its table or doc string, the last argument is Cucumber's callback, which `timed` passes on.
      const given = [
        ...args.slice(0, parameters),
        ...(step.argument ? [argumentOf(args[parameters], step)] : []),
      ];
      await step.run(actorFor(session, this), ...(given as never[]));
      keepsScreen = step.keepsScreen === true;
    };
    // Cucumber checks a function's length against the step's arguments.
    defineStep(expression, Object.defineProperty(code, 'length', { value: length }));
  }
  return () => {
    const answer = keepsScreen;
    keepsScreen = false;
    return answer;
  };
}

/** Cucumber gives a table as an object and a doc string as a text. Steps take rows and texts. */
function argumentOf(given: unknown, { argument, isTableOptional }: BuiltInStep): unknown {
  if (isTableOptional && typeof given === 'function') return [];
  if (argument === 'table' && given instanceof DataTable) return given.raw();
  if (argument === 'text' && typeof given === 'string') return given;
  throw new StepError(
    `This step takes ${argument === 'table' ? 'a table' : 'a doc string, between two lines of """'}.`,
  );
}
