import { codeBlock, markdownTable, markdownText } from '../../common/text/markdown.js';
import { indent } from '../../common/text/phrases.js';
import type { Note } from '../../protocol/log-events.js';
import type { FeatureDoc, StepDoc, TestDoc } from './describe-suite.js';
import { flowcharts, sequenceDiagram } from './mermaid.js';

const MARKS: Record<string, string> = {
  passed: '✅',
  flaky: '⚠️',
  skipped: '⏭️',
  'not run': '⏭️',
  interrupted: '⏹️',
};
const PLATFORMS = { web: 'in a browser', mobile: 'on a phone', api: 'through the API' };

const mark = (status: string | undefined): string =>
  status === undefined ? '' : `${MARKS[status] ?? '❌'} `;
const paragraphs = (text = ''): string[] =>
  text
    .split(/\n{2,}/)
    .filter(Boolean)
    .map(markdownText);

function noteText({ style, label, text, language, rows }: Note): string {
  const title = label === undefined ? '' : markdownText(label);
  if (style === 'link' && /^https?:\/\//i.test(text))
    return `[${title}](<${text.replace(/[<>\s\\]/g, encodeURIComponent)}>)`;
  if (style === 'code' || style === 'table')
    return `${title}:\n\n${rows ? markdownTable(rows) : codeBlock(text, language)}`;
  return `${title && `${title}: `}${markdownText(text)}`;
}

function stepItems(steps: StepDoc[]): string {
  return steps
    .map(({ keyword, text, table, docString, under = [], status, error, notes = [] }, index) => {
      const earlier = steps[index - 1]?.under ?? [];
      const differsAt = under.findIndex((call, depth) => earlier[depth] !== call);
      const calls =
        differsAt < 0
          ? []
          : under.map((call, depth) => indent(`- ${markdownText(call)}:`, depth * 2)).slice(differsAt);
      const extras = [
        table && markdownTable(table),
        docString !== undefined && codeBlock(docString),
        error && codeBlock(error),
        ...notes.map(noteText),
      ].filter((part) => typeof part === 'string');
      const item = [
        `- ${mark(status)}${keyword === '*' ? '' : `**${markdownText(keyword)}** `}${markdownText(text)}`,
        ...extras.map((part) => `\n${indent(part, 2)}\n`),
      ].join('\n');
      return [...calls, indent(item, under.length * 2)].join('\n');
    })
    .join('\n');
}

function testBlocks(test: TestDoc, level: number): string[] {
  const heading = (depth: number, text: string): string => `${'#'.repeat(level + depth)} ${text}`;
  const facts = [test.status && `**${mark(test.status)}${test.status}**`, ...test.tags.map(markdownText)]
    .filter(Boolean)
    .join(' · ');
  return [
    ...(test.rule ? [heading(0, markdownText(test.rule.name)), ...paragraphs(test.rule.description)] : []),
    facts,
    test.signals.length > 0 ? codeBlock(sequenceDiagram(test), 'mermaid') : '',
    ...test.users.flatMap(({ id, platform, scenarios }) =>
      scenarios.flatMap(({ name, steps }) => [
        heading(test.rule ? 1 : 0, `User ${id}, ${PLATFORMS[platform]}${name && `: ${markdownText(name)}`}`),
        stepItems(steps),
      ]),
    ),
  ];
}

const page = (blocks: string[]): string => `${blocks.filter(Boolean).join('\n\n')}\n`;

export function featureMarkdown(feature: FeatureDoc, level = 1): string {
  return page([
    `${'#'.repeat(level)} ${markdownText(feature.name)}`,
    ...paragraphs(feature.description),
    ...feature.tests.flatMap((test) => testBlocks(test, level + 1)),
  ]);
}

/** With `pageOf`, the features are linked to, and otherwise they follow. */
export function suiteMarkdown(features: FeatureDoc[], pageOf?: (feature: FeatureDoc) => string): string {
  const link = (feature: FeatureDoc): string =>
    `- [${markdownText(feature.name)}](<${encodeURI(pageOf?.(feature) ?? '').replace(/[#?]/g, encodeURIComponent)}>)`;
  const rest = pageOf
    ? [features.map(link).join('\n')]
    : features.map((feature) => featureMarkdown(feature, 2).trimEnd());
  return page([
    '# What the tests check',
    ...flowcharts(features).map((chart) => codeBlock(chart, 'mermaid')),
    ...rest,
  ]);
}
