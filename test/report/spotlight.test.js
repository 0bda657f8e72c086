import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { tileWindow } from '../../dist/screen/driver/tile.js';
import { feature, Project } from '../support/project.js';
import { site } from '../support/site.js';

test('--spotlight shows in the pictures and not to the page, and --slow-mo paces the steps', async () => {
  const url = await site({
    '/': `<button style="all: unset; margin: 99px" onclick="document.title = 'changes: ' + changes">Go</button>
      <script>let changes = 0; onload = () => new MutationObserver((list) => (changes += list.length)).observe(document, { subtree: true, childList: true, attributes: true });</script>`,
  });
  const project = new Project({
    'features/a.feature': feature({
      '1 web': [
        `I navigate to page "${url}"`,
        'I click "Go"',
        'the title should be "changes: 0"',
        'I should not see "user 1"',
      ],
    }),
  });
  const play = async (...flags) => {
    const result = await project.run(flags);
    expect(result.failures()).toEqual([]);
    const of = (kind) => result.events().filter(({ type }) => type === kind);
    const pictures = of('picture').map(({ path }) =>
      readFileSync(project.path(`${result.folder}/${path}`), 'base64'),
    );
    return {
      different: new Set(pictures).size,
      delays: of('waited').filter(({ reason }) => reason === 'delay').length,
    };
  };
  expect(await play()).toEqual({ different: 1, delays: 0 });
  const lit = await play('--spotlight', '--slow-mo', '10');
  expect(lit.different).toBe(2);
  expect(lit.delays).toBeGreaterThanOrEqual(4);
});

test.each([
  [2, [2560, 1440], ['0,0', '1280,0']],
  [2, [1920, 1080], ['0,0', '640,0']],
  [4, [1920, 1080], ['0,0', '640,0', '0,280', '640,280']],
])('%i windows on a screen of %j', async (total, screen, expected) => {
  const places = [];
  const driver = { execute: () => [...screen, 1280, 800], setWindowRect: (x, y) => places.push(`${x},${y}`) };
  for (let position = 0; position < total; position++) await tileWindow(driver, position, total);
  expect(places).toEqual(expected);
});
