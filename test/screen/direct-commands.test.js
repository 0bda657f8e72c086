// What Kraken asks Chromium directly must end as it would through ChromeDriver.
import { steps } from '../support/project.js';
import { docString, runScenarios } from '../support/scenarios.js';
import { site } from '../support/site.js';

const STEPS = steps(`
  const AsyncFunction = (async () => {}).constructor;
  When('both ways give {string}, and the short one is {word}', async function (expected, use, code) {
    const { driver } = this;
    const outcomes = [];
    for (const mark of ['', '/* kraken */']) {
      await driver.url('/');
      const run = (script, ...args) => driver.executeScript(mark + script, args);
      const find = (id) => driver.findElement(...(mark ? ['css selector', '#' + id] : ['xpath', '//*[@id="' + id + '"]']));
      await find('a');
      const outcome = await new AsyncFunction('driver', 'run', 'find', 'mark', code)(driver, run, find, mark).catch((error) => error.name);
      outcomes.push(typeof outcome === 'string' ? outcome : JSON.stringify(outcome));
      if (use === 'unknown') continue;
      await driver.switchFrame(null);
      const wasShort = await driver.execute(() => Symbol.for('kraken.outcome') in document);
      assert.equal(wasShort, mark !== '' && use === 'taken');
    }
    assert.deepEqual(outcomes, [expected, expected]);
  });`);

const SLOW = `location.href = '/slow'`;
const CASES = [
  ['[1,null,[true]]', 'taken', `return run('return [...arguments]', 1, null, [true])`],
  ['null', 'taken', `return run('// nothing')`],
  ['2', 'taken', `await run('self.Reflect = { set() {}, apply() {} }'); return run('return 2')`],
  ['[null]', 'taken', `return run('return [undefined]')`],
  [
    '3',
    'taken',
    `return driver.executeAsyncScript(mark + 'setTimeout(() => arguments[1](arguments[0]))', [3])`,
  ],
  ['4', 'taken', `return run('await new Promise((done) => setTimeout(done, 1500)); return 4')`],
  ['javascript error', 'taken', `return run('throw new Error("x")')`],
  ['javascript error', 'left', `return run('return (')`],
  // A script runs once, also when the driver has to give its result
  [
    '1',
    'taken',
    `await run('self.runs = (self.runs ?? 0) + 1; return document.body'); return run('return runs')`,
  ],
  ['Ada', 'taken', `return driver.getElementText(Object.values(await run('return a'))[0])`],
  ['Ada', 'taken', `return run('return arguments[0].textContent', await find('a'))`],
  ['Ada', 'left', `return run('return arguments[0].in[0].textContent', { in: [await find('a')] })`],
  [
    'true',
    'left',
    `return Object.values(await find('a'))[0] === Object.values(await driver.findElement('xpath', '//p'))[0]`,
  ],
  ['no such element', 'left', `return (await find('none')).error`],
  [
    'stale element reference',
    'taken',
    `const a = await find('a'); await run('a.remove()'); return run('return 1', a)`,
  ],
  [
    'stale element reference',
    'left',
    `const a = await find('a'); await driver.refresh(); return run('return 1', a)`,
  ],
  // Frames and tabs
  [
    'Bob',
    'left',
    `await driver.switchFrame(driver.$('iframe')); return run('return arguments[0].textContent', await find('a'))`,
  ],
  [
    'Ada',
    'taken',
    `await driver.switchFrame(driver.$('iframe')); await driver.switchToParentFrame(); return run('return a.textContent')`,
  ],
  [
    'Bob no such window',
    'unknown',
    `const first = await driver.getWindowHandle();
    await driver.switchToWindow((await driver.createWindow('tab')).handle);
    await driver.url('/frame');
    const text = await run('return a.textContent');
    await fetch(\`http://127.0.0.1:\${driver.options.port}/session/\${driver.sessionId}/window\`, { method: 'DELETE' });
    const after = await run('return a.textContent').catch((error) => error.name);
    await driver.switchToWindow(first);
    return text + ' ' + after`,
  ],
  // A page that is being left is waited for
  ['Slow', 'unknown', `await run("${SLOW}"); return run('return a.textContent')`],
  [
    'Slow',
    'unknown',
    `await run("${SLOW}"); return driver.getElementText(Object.values(await find('a'))[0])`,
  ],
  ['Slow', 'unknown', `await driver.$('button').click(); return run('return a.textContent')`],
  [
    'true',
    'unknown',
    `return run("${SLOW}; await new Promise(() => {})").catch(({ message }) => message.includes('aborted by navigation'))`,
  ],
  // Dialogs
  [
    'null unexpected alert open',
    'taken',
    `const outcomes = [await run('alert(1); return 2'), await run('return 3').catch((error) => error.name)];
    await driver.acceptAlert();
    return outcomes.map(String).join(' ')`,
  ],
  // A direct command and one to the driver keep their order. Two that are sent to the driver at once have none.
  [
    'ab',
    'unknown',
    `driver.executeScript('/* kraken */ self.log = ""; return new Promise((done) => setTimeout(() => done(log += "a"), 100))', []);
    await driver.executeScript('log += "b"', []);
    return run('return log')`,
  ],
  [
    'ab',
    'unknown',
    `const server = process.getBuiltinModule('http').createServer((_, response) => response.end());
    await new Promise((done) => server.listen(0, '127.0.0.1', done));
    const begun = new Promise((done) => server.once('request', done));
    driver.executeAsyncScript('self.log = "a"; new Image().src = arguments[0]; setTimeout(() => arguments[1](log += "b"), 300)', ['http://127.0.0.1:' + server.address().port]);
    await begun;
    server.close().closeAllConnections();
    return run('return log')`,
  ],
];

runScenarios(
  'web',
  CASES.map(([expected, use, code]) => [
    'I navigate to page "/"',
    docString(`both ways give "${expected}", and the short one is ${use}`, code),
  ]),
  async () => ({
    files: { 'features/support/steps.js': STEPS },
    args: [
      '--screenshots',
      'off',
      '--base-url',
      await site({
        '/': '<p id=a>Ada</p><iframe src=/frame></iframe><form action=/slow><button>Go</button></form>',
        '/frame': '<p id=a>Bob',
        '/slow': (_, response) =>
          setTimeout(() => response.setHeader('content-type', 'text/html').end('<p id=a>Slow'), 200),
      }),
    ],
  }),
  { sharesBrowser: true },
);
