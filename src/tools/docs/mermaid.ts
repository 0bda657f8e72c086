import type { FeatureDoc, TestDoc } from './describe-suite.js';

/** Mermaid refuses a diagram of more than 500 arrows or 50,000 characters. */
const MOST_ARROWS = 150;
const LONGEST_LABEL = 60;

/** All but letters, digits and spaces becomes an entity, so that no text can be read as syntax. */
function label(text: string): string {
  const characters = Array.from(text.replace(/\s+/g, ' ').trim());
  const shown =
    characters.length > LONGEST_LABEL
      ? `${characters.slice(0, LONGEST_LABEL - 1).join('')}…`
      : characters.join('');
  // "direction TB" is a statement even inside a label.
  return (
    shown.replace(/[^\p{L}\p{N} ,.]|(?<=direction) /giu, (character) => `#${character.codePointAt(0)};`) ||
    '#8203;'
  );
}

export function sequenceDiagram({ users, signals }: TestDoc): string {
  const lines = signals.slice(0, MOST_ARROWS).map((exchange) => {
    if (exchange.type === 'signal') return `u${exchange.from}->>u${exchange.to}: ${label(exchange.text)}`;
    return `Note over ${[...new Set([exchange.users[0], exchange.users.at(-1)])].map((id) => `u${id}`).join()}: meet at ${label(exchange.text)}`;
  });
  if (signals.length > MOST_ARROWS)
    lines.push(`Note over u${users[0]?.id}: and ${signals.length - MOST_ARROWS} more`);
  return [
    'sequenceDiagram',
    ...users.map(({ id, platform }) => `participant u${id} as user ${id} (${platform})`),
    ...lines,
  ].join('\n  ');
}

/** Features, their rules and their users' scenarios. A large suite takes several charts. */
export function flowcharts(features: FeatureDoc[]): string[] {
  const charts: string[][] = [];
  let nodes = 0;
  for (const feature of features) {
    const lines: string[] = [];
    const add = (parent: string | undefined, text: string, [open, close] = ['[', ']']): string => {
      lines.push(`${parent ? `${parent} --> ` : ''}n${++nodes}${open}"${label(text)}"${close}`);
      return `n${nodes}`;
    };
    const verdict = ({ status }: TestDoc): string => (status ? ` (${status})` : '');
    const [only] = feature.tests.length === 1 && !feature.tests[0]?.rule ? feature.tests : [];
    const root = add(undefined, feature.name + (only ? verdict(only) : ''), ['([', '])']);
    for (const test of feature.tests) {
      const parent = test === only ? root : add(root, (test.rule?.name ?? test.name) + verdict(test));
      for (const name of new Set(
        test.users.flatMap(({ scenarios }) => scenarios.map((scenario) => scenario.name)),
      ))
        add(parent, name, ['(', ')']);
    }
    if (charts.length === 0 || (charts.at(-1)?.length ?? 0) + lines.length > MOST_ARROWS) charts.push([]);
    charts.at(-1)?.push(...lines.slice(0, MOST_ARROWS));
  }
  return charts.map((lines) => ['flowchart LR', ...lines].join('\n  '));
}
