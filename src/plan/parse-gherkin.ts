import { AstBuilder, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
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

function syntaxProblem({ message, location }: GherkinError, file: string, lines: string[]): Problem {
  const line = Math.min(location?.line ?? 1, lines.length);
  const text = message.replace(/^\(\d+:-?\d+\): /, '');
  const problem = (cause: string, fix: string): Problem => ({
    code: text.startsWith('expected:') ? 'misplaced-line' : 'syntax',
    file,
    line,
    cause: `syntax error: ${cause}`,
    fix,
  });

  if (text.startsWith('unexpected end of file')) {
    const fix = text.includes('#Other')
      ? 'Close the doc string with """.'
      : 'Put a scenario under the last tags.';
    return problem('the file ends too early', fix);
  }
  if (text.startsWith('expected:')) {
    const cause = `${quote(lines[line - 1]?.trim() ?? '')} cannot stand here`;
    if (text.includes('#FeatureLine')) return problem(cause, 'Start the file with "Feature:" and a name.');
    if (!text.includes('#StepLine'))
      return problem(cause, 'Check the spelling and the colon of "Scenario:".');
    return problem(cause, 'Start a step with Given, When, Then, And or But, and a comment with #.');
  }
  if (text.startsWith('inconsistent cell count')) {
    return problem(
      'this row has more or fewer cells than the first',
      'Give every row the same number of | marks.',
    );
  }
  if (text.startsWith('Language not supported'))
    return problem(text, 'Use a Gherkin language code, such as "es".');
  return problem(text, 'Correct this line.');
}
