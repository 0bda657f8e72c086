// Writes docs/steps.md from the step definitions.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { TOPICS } from '../dist/steps/all.js';

const INTRODUCTION = `# Steps

<!-- Written by \`npm run docs\` from the definitions in src/. -->

Any keyword goes with any step. \`{kraken-string}\` is a quoted text in which [values](values.md) are filled
in. Steps wait for their element or condition for \`waitTimeout\`, 5 seconds by default.

A step on an element or a text also takes [a scope or a position](web.md#saying-where), such as
\`in the "Invoice 17" row\`. A check takes [\`within\` and \`for\`](web.md#saying-how-long).
`;

export function stepsPage() {
  const cell = (text) => text.replaceAll('|', '\\|');
  const sections = TOPICS.map(({ title, platforms, steps }) => {
    const rows = steps.map(({ pattern, about }) => `| \`${cell(pattern)}\` | ${cell(about)} |`);
    const users = platforms.map((platform) => `\`@${platform}\``).join(', ');
    return [
      `## ${title}`,
      '',
      `For ${users} users.`,
      '',
      '| Step | What it does |',
      '| --- | --- |',
      ...rows,
      '',
    ].join('\n');
  });
  return [INTRODUCTION, ...sections].join('\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL('../docs/steps.md', import.meta.url), stepsPage());
