// Tries each cell on a fresh page, and writes what it gave and what the page got into answers.json.
/* global window */
const fs = require('node:fs');
const { When } = require('@cucumber/cucumber');
const CELLS = require('../../../cells.cjs');

/** These do not wait for their element, so a late one must not come while they look. */
const LOOKS_ONCE = /^button: (e\.is(Clickable|Displayed|Existing)|d\.)|^input: d\./;

async function answerOf(driver, url, { name, markup, state, command }) {
  driver.options.waitforTimeout = state === 'late' || state === 'redrawn' ? 4000 : 150;
  await driver.url(url);
  if (name.includes('Cookies'))
    await driver.execute(() => ['a', 'n'].forEach((each) => (window.document.cookie = `${each}=0; path=/`)));
  await driver.execute((...args) => window.prepare(...args), markup, state);
  const element = await driver.$('#x');
  if (state === 'late' || state === 'redrawn')
    await driver.execute(
      (...args) => window.draw(...args),
      markup,
      state === 'redrawn' ? 0 : LOOKS_ONCE.test(name) ? 60_000 : 150,
    );
  try {
    const value = await command(element, driver);
    return JSON.stringify([value ?? null, await driver.execute(() => window.effects?.() ?? '')]);
  } catch (error) {
    if (process.env.SHOW_ERRORS) console.log(name, state, error.message);
    return 'fails';
  }
}

When(
  'I try part {int} of {int} of the matrix at {string}',
  { timeout: -1 },
  async function (part, parts, url) {
    const answers = {};
    this.driver.addLocatorStrategy('tag', (name, root) => [
      ...(root ?? window.document).getElementsByTagName(name),
    ]);
    const names = [...new Set(CELLS.map(({ name }) => name))];
    const only = fs.existsSync('only.json') ? JSON.parse(fs.readFileSync('only.json', 'utf8')) : names;
    const isOwn = ({ name }) => names.indexOf(name) % parts === part - 1;
    for (const cell of CELLS.filter((each) => isOwn(each) && only.includes(each.name)))
      (answers[cell.name] ??= {})[cell.state] = await answerOf(this.driver, url, cell);
    fs.writeFileSync(`answers${part}.json`, JSON.stringify(answers));
  },
);
