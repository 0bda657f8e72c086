import type { PickleStepType } from '@cucumber/messages';
import { SetupError } from '../../common/errors/problem.js';
import { quote } from '../../common/text/phrases.js';
import type { SourceLine, StepOrigin } from '../../protocol/plan.js';
import { MAX_DEFINITION_DEPTH, MAX_STEPS_PER_CALL, pastLimit, type Budget } from '../limits.js';
import { fill, mapTexts, wordingOf, type Wording } from '../placeholders.js';
import { cycleProblem } from './cycles.js';
import type { Definition } from './definition.js';
import type { DefinitionLibrary, DefinitionMatch } from './library.js';

type TypedWording = Wording & { type?: PickleStepType };
export type InlinedStep = TypedWording & { origin: StepOrigin };

export interface InlineContext {
  library: DefinitionLibrary;
  budget: Budget;
  /** Placeholders that every definition can use besides its parameters. */
  values: ReadonlyMap<string, string>;
}

/** The steps that this step stands for, or undefined when it calls no definition. */
export function inline(
  step: TypedWording,
  place: SourceLine,
  { library, budget, values }: InlineContext,
): InlinedStep[] | undefined {
  const match = library.find(step.text, place);
  if (!match) {
    budget.spend(place, 1);
    return undefined;
  }
  const steps: InlinedStep[] = [];
  const charge = (characters: number): void => budget.spend(place, 0, characters);

  const enter = (
    call: TypedWording,
    at: SourceLine,
    { definition, values: given }: DefinitionMatch,
    outer: StepOrigin['calls'],
    open: Definition[],
  ): void => {
    if (open.includes(definition)) throw new SetupError(cycleProblem(open.slice(open.indexOf(definition))));
    if (open.length >= MAX_DEFINITION_DEPTH)
      throw pastLimit(
        place,
        'this step goes through',
        MAX_DEFINITION_DEPTH,
        'levels of definitions',
        'Let them call each other less deeply.',
      );
    const calls = [...outer, { text: call.text, ...at }];
    const known = new Map([...values, ...given]);
    let { type } = call;
    // Reports repeat the calls' texts with each step, so they count towards the size limit.
    const heading = calls.reduce((sum, { text }) => sum + text.length, 0);

    for (const written of definition.steps) {
      const here = { file: definition.file, line: written.location.line };
      const kind = written.keywordType as string | undefined;
      if (kind !== 'Conjunction') type = kind as PickleStepType | undefined;
      const inner = { ...mapTexts(wordingOf(written), (text) => fill(text, known, charge)), type };
      if (call.argument && written === definition.steps.at(-1)) {
        if (inner.argument) throw twoArguments(call, at, here);
        inner.argument = call.argument;
      }
      const deeper = library.find(inner.text, here);
      if (deeper) {
        enter(inner, here, deeper, calls, [...open, definition]);
        continue;
      }
      if (steps.length >= MAX_STEPS_PER_CALL)
        throw pastLimit(
          place,
          'this step stands for',
          MAX_STEPS_PER_CALL,
          'steps',
          'Repeat the work in a step of your own code.',
        );
      budget.spend(place, 1, heading);
      steps.push({ ...inner, origin: { keyword: written.keyword, calls, ...here } });
    }
  };
  enter(step, place, match, [], []);
  return steps;
}

function twoArguments({ text }: Wording, call: SourceLine, { file, line }: SourceLine): SetupError {
  return new SetupError({
    ...call,
    cause: `the table or doc string under ${quote(text)} goes to its definition's last step, but ${file}:${line} has its own`,
    fix: 'Remove one of the two.',
  });
}
