import { compile } from '@cucumber/gherkin';
import { pretty } from '@cucumber/gherkin-utils';
import type { Feature, GherkinDocument, Pickle } from '@cucumber/messages';
import { SetupError } from '../../common/errors/problem.js';
import { languageLine } from '../../plan/lines.js';
import { parseFeature } from '../../plan/parse.js';
import { childrenOf } from './nodes.js';
import { sameSteps } from './same-steps.js';

/** Starts the comment by which Kraken knows the files that it may replace. */
export const MARK = '# Written by kraken expand';

/** The document as text. The text is read back, so that what Gherkin cannot hold is refused and not changed. */
export function print(uri: string, document: GherkinDocument): string {
  const feature = document.feature as Feature;
  for (const { background, scenario } of childrenOf(feature)) {
    for (const { docString } of (background ?? scenario)?.steps ?? []) {
      // Gherkin undoes only one escaped delimiter in a line.
      if (docString) docString.delimiter = /"""|\\"\\"\\"/.test(docString.content) ? '```' : '"""';
    }
  }
  // The language line counts only above all comments, and `pretty` would put it below them.
  const head = [
    ...(feature.language === 'en' ? [] : [languageLine(feature.language)]),
    `${MARK} from ${uri.replaceAll('\n', ' ')}`,
  ];
  const comments = document.comments.filter(({ text }) => !text.startsWith(MARK));
  const text = `${head.join('\n')}\n${joinComments(pretty({ comments, feature: { ...feature, language: 'en' } }))}`;

  const meant = compile(document, uri, () => '');
  const read = readBack(uri, text);
  const changed = meant.find(({ steps }, index) => !read[index] || !sameSteps(steps, read[index].steps));
  if (!changed && read.length === meant.length) return text;
  throw new SetupError({
    file: uri,
    line: changed?.location?.line,
    cause: 'once filled in, this cannot be written as Gherkin without changing it',
    fix: 'Look in its values for line breaks, tabs, non-breaking spaces outside quotes, and both """ and ``` in one doc string.',
  });
}

/** `pretty` puts a block's blank line between it and its comments. It indents the blank lines of doc strings. */
function joinComments(text: string): string {
  const lines = text.split('\n');
  for (let index = 1; index < lines.length - 1; index++) {
    for (let at = index; lines[at] === '' && lines[at - 1]?.trimStart().startsWith('#'); at--)
      [lines[at - 1], lines[at]] = ['', lines[at - 1] ?? ''];
  }
  return lines.join('\n');
}

function readBack(uri: string, text: string): readonly Pickle[] {
  try {
    return parseFeature(uri, text).pickles;
  } catch (error) {
    if (error instanceof SetupError) return [];
    throw error;
  }
}
