import type { Dialect } from '@cucumber/gherkin';
import type {
  Background,
  Examples,
  Feature,
  FeatureChild,
  GherkinDocument,
  Rule,
  Scenario,
  TableRow,
} from '@cucumber/messages';
import { scanLines, type ScannedFile } from '../../plan/lines.js';
import { plainTree } from './plain-tree.js';

/** Something that holds steps, and the rule that it lies in. */
export type Block = { rule: Rule | undefined } & (
  | { kind: 'Background'; node: Background }
  | { kind: 'Scenario' | 'ScenarioOutline' | 'Definition'; node: Scenario }
);

export type Tagged = Feature | Rule | Scenario | Examples;

/** A feature file, laid out for the style rules. */
export interface WrittenFile {
  uri: string;
  lines: string[];
  dialect: Dialect;
  feature: Feature | undefined;
  rules: Rule[];
  blocks: Block[];
  scenarios: Scenario[];
  /** Everything that can have tags, each with what it inherits tags from, nearest first. */
  tagged: { node: Tagged; parents: Tagged[] }[];
  /** From the first line of each doc string to its last. */
  docStrings: Map<number, number>;
  hasDefinitions: boolean;
}

export function writtenFile(uri: string, source: string, document: GherkinDocument): WrittenFile {
  const feature = document.feature?.location.line === 0 ? undefined : document.feature;
  const lines = source.split('\n');
  const scanned = scanLines(lines);
  const { dialect, docStrings } = scanned;
  const hasDefinitions = scanned.lines.some(({ kind }) => kind === 'definition');
  const blocksOf = (tree: Feature | undefined): Block[] => blocksIn(tree, undefined, scanned);
  const isDefinition = ({ kind }: Block): boolean => kind === 'Definition';
  // The plan keeps no definitions in its tree, but their steps have a style too.
  const definitions = hasDefinitions ? blocksOf(plainTree(lines)?.feature) : [];
  const blocks = [
    ...blocksOf(feature).filter((block) => !isDefinition(block)),
    // Without steps, the line is part of a description.
    ...definitions.filter((block) => isDefinition(block) && block.node.steps.length > 0),
  ];

  const rules = feature?.children.flatMap(({ rule }) => rule ?? []) ?? [];
  const scenarios: Scenario[] = [];
  const tagged: WrittenFile['tagged'] = [];
  if (feature) {
    tagged.push({ node: feature, parents: [] }, ...rules.map((node) => ({ node, parents: [feature] })));
    for (const { kind, node, rule } of blocks) {
      if (kind === 'Background' || kind === 'Definition') continue;
      const parents = rule ? [rule, feature] : [feature];
      scenarios.push(node);
      tagged.push(
        { node, parents },
        ...node.examples.map((each) => ({ node: each, parents: [node, ...parents] })),
      );
    }
  }
  return {
    uri,
    lines,
    dialect,
    feature,
    rules,
    blocks,
    scenarios,
    tagged,
    docStrings,
    hasDefinitions,
  };
}

function blocksIn(feature: Feature | undefined, rule: Rule | undefined, scanned: ScannedFile): Block[] {
  const children: readonly FeatureChild[] = (rule ?? feature)?.children ?? [];
  return children.flatMap((child): Block[] => {
    const { background, scenario } = child;
    if (child.rule) return blocksIn(feature, child.rule, scanned);
    if (background) return [{ kind: 'Background', node: background, rule }];
    if (!scenario) return [];
    if (scanned.lines[scenario.location.line - 1]?.kind === 'definition')
      return [{ kind: 'Definition', node: scenario, rule }];
    const isOutline = !scanned.dialect.scenario.includes(scenario.keyword);
    return [{ kind: isOutline ? 'ScenarioOutline' : 'Scenario', node: scenario, rule }];
  });
}

/** False for a row that the plan took from another file. */
export function isWrittenRow({ lines }: WrittenFile, { location }: TableRow): boolean {
  return lines[location.line - 1]?.trimStart().startsWith('|') === true;
}

/** Whether a line is part of a doc string's text, where white space has meaning. */
export function isDocStringText({ docStrings }: WrittenFile, line: number): boolean {
  for (const [start, end] of docStrings) if (line > start && line < end) return true;
  return false;
}
