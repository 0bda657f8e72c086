import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { ProblemList } from '../../dist/common/errors/problem.js';
import { sleepsBeforeNegativeChecks } from '../../dist/plan/negative-checks.js';
import { readProject } from '../../dist/plan/read-project.js';
import { feature, Project } from '../support/project.js';

async function planned(files) {
  const problems = new ProblemList();
  const { plan } = await readProject(
    { root: new Project(files).root, env: {}, paths: [], flags: {} },
    problems,
  );
  const texts = plan.tests.flatMap(({ users }) => users[0].pickles.map(({ steps }) => steps[0]?.text));
  return { plan, texts, notes: plan.notes, problems: problems.all };
}

const outline = (file) => `Feature: x\n@user1 @api\nScenario Outline: y\n* <name>\nExamples: ${file}`;
const withTable = (content, more) =>
  planned({ 'features/a.feature': outline('t.csv'), 't.csv': content, ...more });
const described = (text, language = '') => ({
  'features/a.feature': `${language}Feature: x\n@user1 @api\nScenario: y\n${text}\n* I wait`,
});

describe('a line under a scenario', () => {
  test.each([
    'Gven it fails',
    'Wen it fails',
    'Tehn it fails',
    'given it fails',
    'THEN it fails',
    'Given: it fails',
    'GivenI wait',
    'The I wait',
    'Than the response status should be 200',
    'Thenthe value "a" should be "b"',
    '- Then I wait',
    'Dado I click "x"',
    'I click "Save"',
    '*I wait',
    'An my order is listed',
    'Them the order is listed',
    '1. Then the value "a" should be "b"',
    'Ada logs in.\nGvien it fails',
    'Ada logs in\nand I wait',
  ])('%j is an error', async (text) => {
    expect((await planned(described(text))).problems).toMatchObject([
      { line: 3 + text.split('\n').length, cause: expect.stringContaining('is read as a description') },
    ]);
  });

  test.each([
    'The user logs in',
    'They talk about "lunch"',
    'An admin joins',
    'Ada writes\nand Bob reads it',
    'given a slow server, users wait.',
    'As a host\nI want to see "Start"',
    'Bug 123',
    'Andy calls Ben',
    'Whenever it rains',
    'Add the order first',
    '1. Ada logs in',
  ])('%j is a description', async (text) => {
    expect(await planned(described(text))).toMatchObject({ problems: [], notes: [] });
  });

  test.each(['my order is listed', 'I log in'])('%j gets a note', async (text) => {
    expect(await planned(described(text))).toMatchObject({
      problems: [],
      notes: [expect.stringContaining(`a.feature:4: "${text}" is read as a description`)],
    });
  });

  test.each([
    ['# language: es\nCaracterística: x\n@user1 @api\nEscenario: y\nThen I wait\n* I wait', 5],
    ['Feature: x\nBackgroud:\nGiven I wait\n@user1 @api\nScenario: y\n* I wait', 2],
    ['Feature: x\n@user1 @api\nScenario: y\n* I wait <a>\nExamples:\nThen I wait\n|a|\n|1|', 6],
    [
      '# language: es\nCaracterística: x\n@user1 @api\nEscenario: y\nCada usuario lo ve\nDatos de prueba\n* I wait',
      undefined,
    ],
    ['Feature: x\nBackground of this work\nAda asked for it\n@user1 @api\nScenario: y\n* I wait', undefined],
  ])('%j has a mistake at line %s', async (source, line) => {
    expect((await planned({ 'features/a.feature': source })).problems.map((problem) => problem.line)).toEqual(
      line ? [line] : [],
    );
  });

  test('a rule with only set-up gets a note', async () => {
    const source = 'Feature: x\n@user1 @api\nScenario: y\n* I wait\nRule: r\n@before\nScenario: z\n* I wait';
    expect((await planned({ 'features/a.feature': source })).notes).toEqual([
      expect.stringContaining('a.feature:5 has only @before'),
    ]);
  });

  test('run and lint both stop at it', async () => {
    const project = new Project(described('Gven it fails'));
    expect(await project.run()).toMatchObject({
      exitCode: 2,
      output: expect.stringContaining('a.feature:4: "Gven it fails"'),
    });
    expect(await project.kraken(['lint'])).toMatchObject({
      exitCode: 1,
      output: expect.stringContaining('a.feature:4: error: "Gven it fails"'),
    });
  });
});

describe('a file in a code page', () => {
  const inCodePage = (text, encoding, more) =>
    withTable(iconv.encode(`name;city\nAda;London\n${text};x\n`, encoding), more);

  test.each([
    ['windows-1251', 'Здравствуйте, как ваши дела сегодня? Заказ отправлен'],
    ['euc-kr', '안녕하세요 오늘 주문하신 상품이 배송되었습니다'],
    ['gbk', '您好,您的订单已经发货,请注意查收,谢谢您的支持'],
    ['shift_jis', 'ご注文ありがとうございます。商品は本日発送されました'],
    ...[
      'José',
      'Müller, Straße 5 €',
      '“Olá” – ação, coração ¿Qué? ¡Ñandú!',
      'Þórður Ævarsson',
      'Hämäläinen päivää',
      '£5, ½ m², 20 °C',
      'l’été à Noël',
    ].map((text) => ['windows-1252', text]),
  ])('%s is read: %s', async (encoding, text) => {
    expect(await inCodePage(text, encoding)).toMatchObject({ texts: ['Ada', text], notes: [], problems: [] });
  });

  test.each([
    ['windows-1251', 'Иван'],
    ['euc-kr', '김민수'],
    ['gbk', '王小明'],
    ['shift_jis', '山田太郎'],
    ['windows-1250', 'Michał'],
    ['windows-1250', 'Jiří'],
    ['windows-1254', 'Ayşe'],
    ['windows-1250', 'Łódź, Paweł, Zażółć'],
  ])('%s, too short to be sure, gets a word and obeys the setting: %s', async (encoding, text) => {
    const { notes, problems } = await inCodePage(text, encoding);
    expect(JSON.stringify([notes, problems])).toMatch(/t\.csv.*3.*encoding setting/);
    expect(await inCodePage(text, encoding, { 'kraken.config.json': { encoding } })).toMatchObject({
      texts: ['Ada', text],
      notes: [],
      problems: [],
    });
  });

  test('Windows-1252 keeps its result when it looks like another', async () => {
    expect((await inCodePage('ÉÈÀÇ éèàç', 'windows-1252')).texts[1]).toBe('ÉÈÀÇ éèàç');
  });

  test('an unknown encoding is refused', async () => {
    expect(
      (await withTable('name\nAda', { 'kraken.config.json': { encoding: 'klingon' } })).problems,
    ).toMatchObject([{ file: 'kraken.config.json' }]);
  });
});

describe('a table', () => {
  test.each([
    ['name,price\nTea,2\nJam,3\nTotal,5', 't.csv:4 looks like a row of totals'],
    ['name,price\nTea,2\nJam,3.5\n,5.5', 't.csv:4 looks like a row of totals'],
    ['name,weight,price\n,(kg),€\nTea,1,2', 't.csv:2 looks like a row of units'],
  ])('%j gets a warning', async (content, note) => {
    expect((await withTable(content)).notes).toEqual([expect.stringContaining(note)]);
  });

  test.each(['name,price\nTea,2\nJam,3\nPie,5', 'name\nkg\nm\nl', 'name,price\nTotal recall,2\nJam,3'])(
    '%j gets none',
    async (content) => {
      expect((await withTable(content)).notes).toEqual([]);
    },
  );

  test('comes from a sheet of a workbook', async () => {
    const day = { value: new Date('2026-03-01'), format: 'dd/mm/yyyy' };
    const sheets = [
      { sheet: 'Notes', data: [['x']] },
      {
        sheet: 'People',
        data: [['Our people'], [null], ['Name', 'Age'], ['007', 1], [0.1 + 0.2, 2], [day, 3], ['Total', 6]],
      },
    ];
    const files = { 't.xlsx': await writeWorkbook(sheets).toBuffer(), 'bad.xlsx': 'no zip' };
    const read = (reference) => planned({ ...files, 'features/a.feature': outline(reference) });
    expect(await read('t.xlsx#People')).toMatchObject({
      texts: ['007', '0.3', '2026-03-01', 'Total'],
      notes: [expect.stringContaining('t.xlsx:7 looks like')],
    });
    expect((await read('t.xlsx')).problems).toMatchObject([
      { fix: expect.stringContaining('#Notes or #People') },
    ]);
    expect((await read('bad.xlsx')).problems).toMatchObject([
      { cause: expect.stringContaining('no workbook') },
    ]);
  });

  test('lint prints the warning, and folds repeats of its own', async () => {
    const sleeps = feature({
      '1 web': [1, 2, 3, 4].flatMap((seconds) => [`I wait for ${seconds} seconds`, 'I go back']),
    });
    const { output } = await new Project({
      'features/a.feature': outline('t.csv'),
      'features/b.feature': sleeps,
      't.csv': 'name,n\nI go back,2\nTotal,2',
    }).kraken(['lint']);
    expect(output).toContain('t.csv:3 looks like a row of totals');
    expect(output).toContain('3 more like it, at lines 6, 8, 10');
  });
});

test.each([
  [['I wait', 'I should not see "x"'], [], 1],
  [['I wait', 'I wait for 2 seconds', 'I click "x"', 'the "x" element is not visible'], [], 2],
  [['I wait', 'there are "0" "li" elements'], [], 1],
  [['I wait', 'no banner has appeared'], [], 1],
  [['I wait', 'I send a signal to user 2 containing "go"'], ['I should not see "x"'], 1],
  [['I wait', 'I should see "not found"', 'I wait', 'I should not see "x"'], [], 2],
  [['I wait', 'I click "Send"'], ['I should not see "x"'], 1],
  [['I wait', 'I click "No"'], [], 0],
])('of %j, beside a user with %j, --smart-waits keeps %i sleep(s) whole', async (own, others, kept) => {
  const [test] = (
    await planned({ 'features/a.feature': feature({ '1 web': own, '2 web': [...others, 'I go back'] }) })
  ).plan.tests;
  const whole = sleepsBeforeNegativeChecks(test, test.users[0]);
  const sleeps = test.users[0].pickles[0].steps.filter(({ text }) => text.startsWith('I wait'));
  expect(sleeps.filter(({ id }) => whole.includes(id))).toHaveLength(kept);
});
