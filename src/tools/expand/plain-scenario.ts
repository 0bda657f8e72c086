import type { Dialect } from '@cucumber/gherkin';
import type { Scenario, Step } from '@cucumber/messages';
import { isMember } from '../../plan/crowd.js';
import { mapTexts, wordingOf } from '../../plan/placeholders.js';
import { isCrowdTag, isPlatformTag } from '../../plan/user-tags.js';
import { scenarioWord } from './keywords.js';
import { rowNode, stepNode, tagNode } from './nodes.js';
import type { UserPickle } from './user-pickles.js';

/** One row of an outline, or one member of a crowd, as a scenario of its own. */
export function plainScenario(
  source: Scenario,
  { user, pickle }: UserPickle,
  steps: Step[],
  dialect: Dialect,
): Scenario {
  const tagIds = new Set(pickle.tags.map(({ astNodeId }) => astNodeId));
  const nearer = source.examples.flatMap(({ tags }) => tags.filter(({ id }) => tagIds.has(id)));
  const isOverruled = nearer.some(({ name }) => isPlatformTag(name));
  const tags = [
    ...(isMember(pickle) ? [tagNode(`@user${user.id}`, source.location)] : []),
    ...source.tags.filter(({ name }) => !isOverruled || !isPlatformTag(name)),
    ...nearer,
  ].filter(({ name }) => !isCrowdTag(name));
  const keyword = dialect.scenario.includes(source.keyword) ? source.keyword : scenarioWord(dialect);
  const name = pickle.name.replace(/\s*\n\s*/g, ' ').trim();
  return keepingSpaces({ ...source, keyword, name, tags, steps, examples: [] }, dialect);
}

/** Only through a cell of examples can a step get a line break, or a space at either end. */
function keepingSpaces(scenario: Scenario, dialect: Dialect): Scenario {
  const guard = (text: string): string => text.replace(/^(?=[^\S\n])|(?<=[^\S\n])$/g, '<@nothing>');
  let isNeeded = false;
  const steps = scenario.steps.map((step) => {
    const wording = wordingOf(step);
    const text = guard(step.text).replaceAll('\n', '<@newline>');
    const argument = step.dataTable ? mapTexts(wording, guard).argument : wording.argument;
    isNeeded ||= JSON.stringify({ text, argument }) !== JSON.stringify(wording);
    return stepNode(step.keyword, { text, argument }, step.location);
  });
  if (!isNeeded) return scenario;
  const { location } = scenario;
  const table = {
    tableHeader: rowNode(['@nothing', '@newline'], location),
    tableBody: [rowNode(['', '\n'], location)],
  };
  const examples = {
    id: '',
    location,
    keyword: dialect.examples[0] ?? '',
    name: '',
    description: '',
    tags: [],
    ...table,
  };
  return { ...scenario, keyword: dialect.scenarioOutline[0] ?? '', steps, examples: [examples] };
}
