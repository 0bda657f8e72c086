import { cpSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';
import { beforeAll, describe, expect, test } from 'vitest';
import { addPictures } from '../../bench/workloads.js';
import { feature, Project, REPOSITORY } from '../support/project.js';
import { site } from '../support/site.js';

/** White, with this many black pixels. */
function png(black, height = 10) {
  const picture = new PNG({ width: 10, height });
  picture.data.fill(255);
  for (let index = 0; index < black; index++) picture.data.fill(0, 4 * index, 4 * index + 3);
  return PNG.sync.write(picture);
}

async function compare(project, ...args) {
  const result = await project.kraken(['compare', ...args]);
  return { ...result, data: result.folder && project.json(`${result.folder}/comparison.json`) };
}

describe('two runs', () => {
  const run = {};
  beforeAll(async () => {
    let colour = 'black';
    const page = (html) => (_request, response) =>
      response.writeHead(200, { 'content-type': 'text/html' }).end(html());
    const url = await site({
      '/a': 'A',
      '/b': page(() => `<h1 style="color: ${colour}">B</h1>`),
      '/c': page(() => `<body bgcolor=${colour === 'red' ? 'gray' : 'white'}>C`),
      '*': 'Other',
    });
    const go = (...paths) => paths.map((path) => `I navigate to page "/${path}"`);
    const project = (run.project = new Project({
      'kraken.config.json': { baseUrl: url, viewport: { width: 600, height: 300 } },
    }));
    const [send, wait] = ['I send a signal to user 2 containing "x"', 'I wait for any signal'];
    project.write({
      'features/a.feature': feature(
        {
          '1 web': [...go('a'), 'I reload the page', ...go('b'), send, ...go('c')],
          '2 web': [wait, ...go('old')],
        },
        '<b>Shop</b>',
      ),
    });
    run.before = (await project.run(['--seed', '1'])).folder;
    colour = 'red';
    project.write({
      'features/a.feature': `\n\n${feature({ '1 web': [...go('new', 'a', 'b'), send, ...go('c')], '2 web': [wait, ...go('renamed')] }, '<b>Shop</b>')}`,
    });
    await project.run(['--seed', '2']);
    run.result = await compare(project, run.before, 'reports/latest');
  });

  test('steps that were added or removed shift no pair, and the largest change comes first', () => {
    const { pairs, unpaired } = run.result.data;
    const path = (name) => /"\/(\w+)"/.exec(name)?.[1];
    expect(
      pairs.map(({ user, name, nameBefore, share }) => [
        user,
        path(name),
        path(nameBefore),
        share > 0.9 ? 'all' : share > 0 ? 'some' : 'none',
      ]),
    ).toEqual([
      [1, 'c', undefined, 'all'],
      [1, 'b', undefined, 'some'],
      [1, 'a', undefined, 'none'],
      [2, 'renamed', 'old', 'none'],
    ]);
    expect(unpaired.map(({ reason, name }) => `${reason}: ${name.slice(2, 20)}`)).toEqual([
      'added: I navigate to page',
      'removed: I reload the page',
      'no picture: I send a signal to',
      'no picture: I wait for any sig',
    ]);
  });

  test('it exits with 1, and says that the seeds differ', () => {
    expect(run.result.stdout).toMatch(
      /different seeds, 1 and 2.*--seed 1\.\n2 of 4 pictures changed\nNot compared: 1 added, 1 removed, 2 with no picture/,
    );
    expect(run.result.exitCode).toBe(1);
  });

  test('its page has three views, in both themes, and needs neither run', async () => {
    const reader = new Project();
    cpSync(run.project.path(run.result.folder), reader.path('moved'), { recursive: true });
    const inFirst = 'in the ".pair:first-of-type"';
    reader.write({
      'features/a.feature': feature({
        '1 web': [
          `I navigate to page "${pathToFileURL(reader.path('moved/index.html'))}"`,
          'I should see "2 of 4 pictures changed"',
          'I should see "<b>Shop</b> › user 1"',
          `there are "3" "img" elements ${inFirst}`,
          'the page should be accessible',
          `I click "Slider" ${inFirst}`,
          'I remember how the ".stack" element looks',
          'I click ".stack input" at 90%, 50%',
          'the ".stack" element should have changed',
          'I click "Light / dark"',
          'the page should be accessible',
          `I click "button=Difference" ${inFirst}`,
          `there are "1" "img" elements ${inFirst}`,
        ],
      }),
    });
    expect((await reader.run()).failures()).toEqual([]);
  });
});

test('it reads runs of format 1, and exits with 2 if those have no pictures', async () => {
  const project = new Project({ 'a.png': png(0), 'b.png': png(5) });
  for (const name of ['a', 'b'])
    cpSync(`${REPOSITORY}/test/report/format-1`, project.path(name), { recursive: true });
  expect(await compare(project, 'a', 'b')).toMatchObject({
    exitCode: 2,
    stdout: expect.stringContaining('Nothing could be paired'),
  });
  for (const name of ['a', 'b']) addPictures(project.path(name), project.path(`${name}.png`));
  const { exitCode, data } = await compare(project, 'a', 'b');
  expect([exitCode, [...new Set(data.pairs.map(({ share }) => share))]]).toEqual([1, [0.05]]);
  rmSync(project.path('b/files'), { recursive: true });
  expect((await compare(project, 'a', 'b', '--threshold', '50')).data).toMatchObject({
    exitCode: 1,
    pairs: expect.arrayContaining([
      expect.objectContaining({ remark: expect.stringContaining('its file is gone') }),
    ]),
  });
});

describe('two folders', () => {
  const project = () =>
    new Project({
      'old/same.png': png(3),
      'new/same.png': png(3),
      'old/.in depth/é.PNG': png(0),
      'new/.in depth/e\u0301.PNG': png(2),
      'old/gone.png': png(0),
      'new/fresh.png': png(0),
      'new/notes.txt': '',
      'taller/same.png': png(3, 20),
      'broken/same.png': png(3).subarray(0, 50),
      'other/x.png': png(0),
      'run/events.ndjson': '',
    });

  test.each([
    [['old', 'new'], 1, /2% .in depth.*1 of 2 pictures changed\nNot compared: 1 added, 1 removed/s],
    [['old', 'new', '--threshold', '1.9'], 1, /1 by more than 1.9%/],
    [['old', 'new', '--threshold', '2%'], 0, /0 by more than 2%/],
    [['old', 'taller'], 1, /50% same.png Its size has changed from 10 by 10 to 10 by 20/],
    [['old', 'broken', '--threshold', '99'], 1, /The second picture cannot be read: it is a damaged PNG/],
    [['old', 'other'], 2, /Nothing could be paired/],
    [['old', './old/'], 2, /are the same folder/],
    [['old', 'absent'], 2, /absent: there is no folder here/],
    [['old', 'run'], 2, /old: this is no run/],
    [['old', 'new', '--out', 'new'], 2, /new: this folder is not empty/],
    [['old', 'new', '--out', 'new/notes.txt'], 2, /could not write here/],
    [['old', 'new', '--threshold', 'much'], 2, /--threshold cannot be "much"/],
  ])('compare %s exits with %i', async (args, exitCode, message) => {
    expect(await compare(project(), ...args)).toMatchObject({
      exitCode,
      output: expect.stringMatching(message),
    });
  });
});

test('a run that failed before its last picture is not the same, though all pairs match', async () => {
  const go = `I navigate to page "${await site({ '/': 'A' })}"`;
  const project = new Project({
    'features/a.feature': feature({ '1 web': [go, 'the value "<WORD>" should be "a"', go] }),
  });
  const before = await project.run(['--seed', '1'], { KRAKEN_PROPERTY_WORD: 'a' });
  const after = await project.run(['--seed', '1'], { KRAKEN_PROPERTY_WORD: 'b' });
  const { exitCode, data } = await compare(project, before.folder, after.folder);
  expect([
    before.exitCode,
    after.exitCode,
    exitCode,
    Math.max(...data.pairs.map(({ share }) => share)),
  ]).toEqual([0, 1, 1, 0]);
});
