import { AstBuilder, Errors, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import type { GherkinDocument, Location } from '@cucumber/messages';
import { SetupError, type Problem } from '../common/errors/problem.js';
import { quote } from '../common/text/phrases.js';

type GherkinError = Error & { location?: Location; errors?: GherkinError[] };

/** Gherkin's own parser, with its errors reworded. */
export function parseGherkin(uri: string, source: string, newId: () => string): GherkinDocument {
  try {
    return { ...new Parser(new AstBuilder(newId), new GherkinClassicTokenMatcher()).parse(source), uri };
  } catch (thrown) {
    const error = thrown as GherkinError;
    const errors = error.errors?.length ? error.errors : [error];
    if (!errors.every(({ location }) => location)) throw thrown;
    const lines = source.split('\n');
    const problems = errors.map((each) => syntaxProblem(each, uri, lines));
    // After a line that it cannot place, the parser rejects the rest of that block as well.
    throw new SetupError(problems.filter(({ line = 0 }, index) => problems[index - 1]?.line !== line - 1));
  }
}

function syntaxProblem(error: GherkinError, file: string, lines: string[]): Problem {
  const { message, location: { line: at = 1, column } = {} } = error;
  const line = Math.min(at, lines.length);
  const text = message.replace(/^\(\d+:-?\d+\): /, '');
  const problem = (cause: string, fix: string, code: Problem['code'] = 'syntax'): Problem => ({
    code,
    file,
    line,
    cause: `syntax error: ${cause}`,
    fix,
  });

  if (error instanceof Errors.AstBuilderException)
    return problem(
      'this row has more or fewer cells than the first',
      'Give every row the same number of | marks.',
    );
  if (error instanceof Errors.NoSuchLanguageException)
    return problem(text, 'Use a Gherkin language code, such as "es".');
  if (error instanceof Errors.ParserException)
    return problem(text, 'Start each tag with @, and put no space inside it.');

  // The others list the grammar's tokens that could have come. The end of the file has no column.
  const expected = /#\w+(?:, #\w+)*/.exec(text)?.[0].split(', ') ?? [];
  if (!column)
    return problem(
      'the file ends too early',
      expected.includes('#Other') ? 'Close the doc string with """.' : 'Put a scenario under the last tags.',
    );
  const fix = expected.includes('#FeatureLine')
    ? 'Start the file with "Feature:" and a name.'
    : expected.includes('#StepLine')
      ? 'Start a step with Given, When, Then, And or But, and a comment with #.'
      : 'Check the spelling and the colon of "Scenario:".';
  return problem(`${quote(lines[line - 1]?.trim() ?? '')} cannot stand here`, fix, 'misplaced-line');
}
