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
\`npx kraken steps words…\` searches this list.
`;

function entry({ pattern, about, example }, steps) {
  const synonyms = steps.filter(({ sameAs }) => sameAs === pattern).map((step) => `\`${step.pattern}\``);
  const keyword = /should|^the |^there |^every |^"/.test(example) ? 'Then' : 'When';
  return [
    `**\`${pattern}\`**`,
    about + (synonyms.length > 0 ? ` Also written ${synonyms.join(' or ')}.` : ''),
    `\`\`\`gherkin\n${keyword} ${example.replaceAll('\n', '\n  ')}\n\`\`\``,
  ].join('\n\n');
}

export function stepsPage() {
  const anchor = (title) =>
    title
      .toLowerCase()
      .replace(/[^\w ]/g, '')
      .replaceAll(' ', '-');
  const contents = TOPICS.map(({ title }) => `[${title}](#${anchor(title)})`).join(' ·\n');
  const sections = TOPICS.map(({ title, platforms, steps }) =>
    [
      `## ${title}`,
      `For ${platforms.map((platform) => `\`@${platform}\``).join(', ')} users.`,
      ...steps.filter(({ sameAs }) => !sameAs).map((step) => entry(step, steps)),
    ].join('\n\n'),
  );
  return `${INTRODUCTION}\n${[contents, ...sections].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL('../docs/steps.md', import.meta.url), stepsPage());
