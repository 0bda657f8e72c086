import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { feature, Project, steps } from '../support/project.js';
import { scenariosOf, startPrompt, withLines } from '../support/prompt.js';
import { site } from '../support/site.js';

const LOGIN = `<title>Log in</title><label>Name <input></label> <label>Code <input id=code type=password></label>
  <button onclick="this.after(document.querySelector('[type=password]').value === 'hunter2' ? 'Welcome' : 'Wrong')">Enter</button><button onclick="code.type = 'text'">Show</button>`;

describe('kraken open, with lines piped in', () => {
  const run = {};
  beforeAll(async () => {
    run.project = new Project({
      'kraken.config.json': { baseUrl: await site({ '/': LOGIN }), waitTimeout: 1000 },
      'properties.json': '{\n    // Mine\n    "PASSWORD": "another"\n}\n',
      'features/taken.feature': feature({ '1 api': [] }, 'Taken'),
      'features/definitions/a.feature':
        'Feature: Words\nDefinition: I am called "<name>"\n  * I fill in "Name" with "<name>"\n',
      'features/support/steps.js': steps(`Before(function () { this.mine = 'kept'; });
        Then('my World is {word}', function (word) { this.attach('a text'); assert.equal(this.mine, word); });
        When('I take rows:', (table) => assert.equal(table.raw()[0][1], 'b|c'));`),
    });
    run.result = await withLines(
      run.project,
      ['open', '--users', 'web,web,api'],
      [
        '1: When I am called "Ana"',
        'I fill in "Code" with "hunter2"',
        'I click "Entre"',
        'I click "Enter"',
        'I should see "Welcome"',
        '2: I should see "Welcome"',
        'look 1',
        'script',
        '1: I click "Show"',
        'undo',
        '1: I enter text "22" into field with id "code"',
        'undo',
        '1: the "Code" field is filled with "wrong" within 0 seconds',
        'look 1',
        '3: I set the header "Authorization" to "Bearer hunter2"',
        'undo',
        '1,2: I reload the page',
        'undo',
        '3: my World is kept',
        '3: I take rows:',
        '  | a | b\\|c |',
        '2: I go offline',
        'undo',
        '3: I click "Enter"',
        '4: I wait',
        'lok 1',
        'look 3',
        'picture 1',
        'picture 1',
        'save taken',
        'save log-in',
      ],
    );
  });

  test.each([
    ['the nearest names', /user 1 ✗ I click "Entre"\n.*No element matches.*button "Enter"/s],
    ['that each user has a screen of their own', /user 2 ✗ I should see "Welcome"/],
    ["a step of the project's, in the scenario's World", /user 3 ✓ my World is kept/],
    ['a network step', /user 2 ✓ I go offline/],
    ['a step of another platform', /It is a step for @web and @mobile users, and this user is @api/],
    ['a user who is not there', /There is no user 4\./],
    ['a misspelt command', /Did you mean "look"/],
    ['the screen', /textbox "Name" = "Ana"\n +textbox "Code" = "\*\*\*"\n +button "Enter"\n +text "Welcome"/],
    ['the script', /Scenario: User 1.*When I am called "Ana"\n +And I fill in "Code" with "\*\*\*"/s],
    ['a user without a screen', /User 3 has no screen/],
  ])('it tells of %s', (_name, expected) => expect(run.result.stdout).toMatch(expected));

  test('it exits with 1, since lines failed, and leaves only the pictures', () => {
    expect([run.result.exitCode, run.result.stderr, readdirSync(run.project.path('reports'))]).toEqual([
      1,
      '',
      ['pictures'],
    ]);
    for (const number of [1, 2])
      expect(readFileSync(run.project.path(`reports/pictures/user1-${number}.png`), 'latin1')).toMatch(
        /^.PNG/,
      );
  });

  test('it saves the steps that passed, with a signal where the turn changed', () => {
    expect(scenariosOf(run.project.read('features/log-in.feature'))).toEqual([
      [
        'I navigate to page "/"',
        'I wait for a signal containing "turn 1"',
        'I am called "Ana"',
        'I fill in "Code" with "<PASSWORD_2>"',
        'I click "Enter"',
        'I should see "Welcome"',
        'I send a signal to user 3 containing "turn 2"',
      ],
      ['I navigate to page "/"', 'I send a signal to user 1 containing "turn 1"'],
      ['I wait for a signal containing "turn 2"', 'my World is kept', 'I take rows:'],
    ]);
  });

  test('a password goes into the properties, and is not printed', () => {
    expect(run.project.read('properties.json')).toBe(
      '{\n    // Mine\n    "PASSWORD": "another",\n    "PASSWORD_2": "hunter2"\n}\n',
    );
    expect(run.result.output).not.toContain('hunter2');
  });

  test('it overwrites nothing', () => {
    expect(run.project.read('features/taken.feature')).toContain('Feature: Taken');
    expect(run.result.stdout).toContain('features/taken.feature: this file is there already');
  });

  test('the saved feature passes lint, and a run', async () => {
    expect((await run.project.kraken(['lint', 'features/log-in.feature'])).stdout).toContain('No problems');
    expect((await run.project.run(['features/log-in.feature'])).failures()).toEqual([]);
  });
});

test.each([
  ['CommonJS', 'steps.js', steps],
  ['TypeScript', 'steps.ts', (code) => `import { When } from 'kraken-e2e';\n${code}`],
])(
  'step files in %s are loaded when they appear or change, and a broken one loses nothing',
  async (_kind, name, wrap) => {
    const project = new Project();
    const write = (code) => project.write({ [`features/support/${name}`]: wrap(code) });
    const prompt = startPrompt(project, ['open', '--users', 'api']);
    await prompt.type('I count', 'No step definition');
    write(`When('I count', function () { console.log('count', (this.count = 1)); });`);
    await prompt.type('I count', 'count 1');
    await prompt.next('✓ I count');
    write(`When('I count', function () {`);
    await prompt.type('I count', `features/support/${name}`);
    write(`When('I count', function () { console.log('count', ++this.count); });`);
    await prompt.type('I count', 'count 2');
    await prompt.end();
  },
);

test('a change in a module that a step file imports is loaded too', async () => {
  const project = new Project({
    'features/support/steps.mjs': `import { When } from '@cucumber/cucumber'; import { word } from '../../word.mjs';
      When('I speak', () => console.log(word));`,
    'word.mjs': "export const word = 'first';",
  });
  const { type, end } = startPrompt(project, ['open', '--users', 'api']);
  await type('I speak', 'first');
  project.write({ 'word.mjs': "export const word = 'second';" });
  await type('I speak', 'second');
  expect((await end()).exitCode).toBe(0);
});

test('at a line, the others get as far as they can, and the script starts with what ran', async () => {
  const project = new Project({
    'features/a.feature': `${feature({
      '1 api': [
        'I store "1" as "first"',
        'I store "2" as "second"',
        'I send a signal to user 2 containing "go"',
      ],
      '2 api': ['I wait for 0.3 seconds', 'I wait for a signal containing "go"', 'I store "3" as "third"'],
    })}Definition: I check it\n  * the value "$$first" should be "1"\n`,
    'features/api/hooks.js': steps(`After(function () { fs.writeFileSync('after' + this.userId, ''); });`),
  });
  const result = await withLines(project, ['open', 'features/a.feature:5'], ['2: I check it', 'save b']);
  expect([result.exitCode, project.has('after1'), project.has('after2')], result.output).toEqual([
    0,
    true,
    true,
  ]);
  expect(result.stdout).toMatch(/reached the line.*It lacks 4 steps/s);
  expect(scenariosOf(project.read('features/b.feature'))).toEqual([
    ['I store "1" as "first"', 'I send a signal to user 2 containing "turn 1"'],
    [
      'I wait for 0.3 seconds',
      'I wait for a signal containing "turn 1"',
      'the value "$$first" should be "1"',
    ],
  ]);
});

test.each([
  [['--users', '0'], '--users cannot be "0"'],
  [['--users', 'web,ios'], 'such as web,mobile,api'],
  [['features/none.feature:3'], 'there is no feature file here'],
  [['features/none.feature', '--users', '2'], '--users does not go with a feature'],
])('kraken open %s is refused', async (args, message) => {
  const { exitCode, output } = await withLines(new Project(), ['open', ...args], []);
  expect([exitCode, output]).toEqual([2, expect.stringContaining(message)]);
});

describe('kraken run --debug', () => {
  test('stops all users and their clocks at the failure, which nothing typed can undo', async () => {
    const url = await site({ '/': `<button onclick="this.after('Pressed')">Press</button>` });
    const project = new Project({
      'features/a.feature': feature({
        '1 web': [
          `I navigate to page "${url}"`,
          'I wait for all users at "in"',
          'I should see "Absent" within 0 seconds',
        ],
        '2 web': [
          `I navigate to page "${url}"`,
          'I wait for all users at "in"',
          'I should see "Pressed" within 3 seconds',
        ],
        '3 api': ['I wait for all users at "in"', 'I wait for a signal containing "late" for 3 seconds'],
        '4 api': ['I wait for all users at "in"', 'I wait for a file'],
      }),
      'features/api/steps.js': steps(`When('I wait for a file', { timeout: 3000 }, async function () {
        await this.signals.send(3, 'so that the check before the run allows its wait');
        while (!fs.existsSync('file')) await new Promise((done) => setTimeout(done, 20));
      });
      When('I write the file', () => fs.writeFileSync('file', ''));`),
    });
    const prompt = startPrompt(project, ['run', '--debug']);
    await prompt.next('"Absent" is not on the screen');
    await prompt.next('User 1 has failed, and all users are stopped.');
    // Longer than any of the others' time limits.
    await prompt.type('1: I wait for 3.5 seconds', '✓ I wait for 3.5');
    await prompt.type('3: I write the file', '✓ I write');
    await prompt.type('2: I click "Press"', '✓ I click');
    await prompt.type('1: I send a signal to user 3 containing "late"', '✓ I send');
    await prompt.type('1: I click "Nothing" in the "Nowhere"', '✗ I click');
    const result = await prompt.end();
    expect(result.failures()).toEqual([expect.stringMatching(/^user 1 failed at 6: "Absent"/)]);
    expect([result.exitCode, result.summary.tests[0].users[0].warnings]).toEqual([
      1,
      ['5 steps came from the prompt.'],
    ]);
  });

  test('also stops at an undefined step, once for each test, and quit stops the run', async () => {
    const failing = feature({ '1 api': ['I am undefined'], '2 api': ['I wait for a signal containing "x"'] });
    const project = new Project({
      'features/a.feature': failing,
      'features/b.feature': failing,
      'features/c.feature': failing,
    });
    project.env = { KRAKEN_PRECHECK: '0' };
    const { stdout, summary } = await withLines(project, ['run', '--debug'], ['continue', 'quit']);
    expect(stdout.match(/all users are stopped/g)).toHaveLength(2);
    expect([summary.status, summary.tests.map(({ status }) => status)]).toEqual([
      'interrupted',
      ['failed', 'failed', 'not run'],
    ]);
  });
});
