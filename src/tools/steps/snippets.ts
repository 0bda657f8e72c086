import {
  CucumberExpressionGenerator,
  ParameterType,
  ParameterTypeRegistry,
} from '@cucumber/cucumber-expressions';
import { PARAMETER_PATTERNS } from '../../steps/parameter-types.js';
import type { StepUse } from './catalog.js';

export interface Snippet {
  use: StepUse;
  pattern: string;
  code: (typescript: boolean, keyword?: string) => string;
}

const TYPES = [
  new ParameterType('kraken-string', PARAMETER_PATTERNS['kraken-string'], null, String),
  ...[...new ParameterTypeRegistry().parameterTypes].filter(({ name }) => name !== 'string'),
];
const generator = new CucumberExpressionGenerator(() => TYPES);

/** One pending definition for each wording, whatever its arguments. */
export function snippetsFor(missing: StepUse[]): Snippet[] {
  const snippets = new Map<string, Snippet>();
  for (const use of missing) {
    const [expression] = generator.generateExpressions(use.text);
    const pattern = expression?.source ?? '';
    const kinds =
      expression?.parameterTypes.map(({ name }) => (name === 'kraken-string' ? 'text' : 'number')) ?? [];
    const parameters = [
      ...kinds.map((kind, index) => [
        kinds.filter((each) => each === kind).length > 1 ? `${kind}${index + 1}` : kind,
        kind === 'text' ? 'string' : 'number',
      ]),
      ...(use.argument === 'table'
        ? [['table', "import('@cucumber/cucumber').DataTable"]]
        : use.argument
          ? [['docString', 'string']]
          : []),
    ];
    const literal = `'${pattern.replace(/[\\']/g, '\\$&')}'`;
    const code: Snippet['code'] = (typescript, keyword = use.keyword) =>
      `${keyword}(${literal}, async function (${parameters.map(([name, type]) => (typescript ? `${name}: ${type}` : name)).join(', ')}) {\n  return 'pending';\n});\n`;
    if (!snippets.has(`${use.platform} ${pattern}`))
      snippets.set(`${use.platform} ${pattern}`, { use, pattern, code });
  }
  return [...snippets.values()];
}
