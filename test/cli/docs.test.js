import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { feature, Project, REPOSITORY, steps } from '../support/project.js';
import { site } from '../support/site.js';

const CALL = {
  'properties.json': { TOKEN: 'hunter2' },
  'features/call.feature': feature(
    {
      '1 api': ['I send a signal to user 2 containing "ring"', 'I wait for any signal', 'I take a note'],
      '2 api': [
        'I wait for any signal',
        'I send a signal to user 1 containing "<TOKEN>"',
        'the value "a" should be "b"',
      ],
    },
    'A <b>call</b>',
  ),
  'features/api/steps.js': steps(
    `fs.writeFileSync('loaded', ''); When('I take a note', function () { this.notes.value('Order', 17); });`,
  ),
};

test('it describes users, steps and signals without running anything, in each format', async () => {
  const project = new Project(CALL);
  const { stdout } = await project.kraken(['docs']);
  expect(stdout).toMatch(/u1->>u2: ring\n +u2->>u1: /);
  expect(stdout).toContain('User 2, through the API');
  expect(stdout).not.toMatch(/hunter2|[^\\]<b>/);
  expect(project.has('loaded')).toBe(false);

  const json = JSON.parse((await project.kraken(['docs', '--format', 'json'])).stdout);
  expect(json.features[0].tests[0].signals[0]).toMatchObject({ from: 1, to: 2, text: 'ring' });
  expect(parse((await project.kraken(['docs', '--format', 'yaml'])).stdout)).toEqual(json);
  await project.kraken(['docs', '--out', 'all.md']);
  expect(project.read('all.md')).toContain(stdout);
  await project.kraken(['docs', '--out', 'manual']);
  expect(project.read('manual/index.md')).toContain('(<features/call.md>)');
  expect(project.read('manual/features/call.md')).toContain('ring');
});

test.each(['markdown', 'json', 'yaml'])('it replaces its own %s, and nothing else', async (format) => {
  const project = new Project(CALL);
  const write = async () => (await project.kraken(['docs', '--format', format, '--out', 'out'])).exitCode;
  expect([await write(), await write()]).toEqual([0, 0]);
  const file = `out/features/call.${format.replace('markdown', 'md')}`;
  project.write({ [file]: 'mine' });
  expect(await write()).toBe(2);
  expect(project.read(file)).toBe('mine');
});

test('--run adds verdicts and notes', async () => {
  const project = new Project(CALL);
  await project.run();
  const { stdout } = await project.kraken(['docs', '--run']);
  expect(stdout).toMatch(/✅ I take a note\n\n +Order: 17/);
  expect(stdout).toContain('❌ the value');
});

test('the real Mermaid draws every diagram, whatever the text', async () => {
  const texts = [
    'end',
    'a; b # c',
    '%% x',
    'u1->>u2: y',
    '[(<b>)]',
    '{{x}} `y`',
    'direction TB',
    '\\"',
    '',
    '🐙 é',
    'wrap: x',
    'style a:#f',
    'x'.repeat(500),
  ];
  const project = new Project(
    Object.fromEntries(
      texts.map((text, index) => [
        `features/${index}.feature`,
        feature(
          {
            '1 api': [`I send a signal to user 2 containing "${text}"`, `I wait for all users at "${text}"`],
            '2 api': ['I wait for any signal', `I wait for all users at "${text}"`],
          },
          text,
        ),
      ]),
    ),
  );
  const { stdout } = await project.kraken(['docs']);
  const diagrams = Array.from(stdout.matchAll(/^```mermaid\n(.*?)\n```$/gms), ([, source]) => source);
  expect(diagrams).toHaveLength(texts.length + 1);

  const url = await site({
    '/': '<script src="/mermaid.js"></script>',
    '/mermaid.js': (_, response) =>
      response.end(readFileSync(join(REPOSITORY, 'node_modules/mermaid/dist/mermaid.min.js'))),
  });
  const checker = new Project({
    'diagrams.json': [...diagrams, 'flowchart LR\n  a[(]'],
    'features/a.feature': feature({ '1 web': [`I navigate to page "${url}"`, 'I draw them'] }),
    'features/web/steps.js': steps(`When('I draw them', async function () {
      const drawn = await this.driver.execute((sources) => Promise.all(sources.map((source, index) => mermaid.render('d' + index, source).then(() => true, () => false))), require('../../diagrams.json'));
      fs.writeFileSync('drawn.json', JSON.stringify(drawn));
    });`),
  });
  expect((await checker.run()).failures()).toEqual([]);
  expect(checker.json('drawn.json')).toEqual([...diagrams.map(() => true), false]);
});
