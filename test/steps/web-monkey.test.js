import { describe, expect, test } from 'vitest';
import { runCases } from '../support/cases.js';
import { feature, Project } from '../support/project.js';
import { site } from '../support/site.js';

const on = (path, ...rest) => ({ '1 web': [`I navigate to page "${path}"`, ...rest] });

describe('the monkeys', async () => {
  const touched = [];
  const visitsElsewhere = [];
  const elsewhere = await site({
    '*': (request, response) => response.end(String(visitsElsewhere.push(request.url))),
  });
  const url = await site({
    '/': `<script>const note = (what) => { const r = new XMLHttpRequest(); r.open('GET', '/note?' + what, false); r.send(); }</script>
      <button onclick="note('a')">A</button> <button onclick="note(confirm('?') ? 'yes' : 'no')">Ask</button>
      <input oninput="note('typed' + value.length)"> <select onchange="note(value)"><option>x<option>y</select> <a href="/empty">Dead end</a>
      <button hidden onclick="note('HIDDEN')">H</button> <button style="opacity:0" onclick="note('HIDDEN')">H</button>
      <a href="${elsewhere}">Away</a> <form action="${elsewhere}"><button>Away</button></form>
      <button onclick="location = '${elsewhere}'">Away</button> <button onclick="window.open('${elsewhere}')">Away</button>`,
    '/note': (request, response) => response.end(String(touched.push(request.url.slice(6)))),
    '/empty': 'Nothing here',
    '/throws': `<button onclick="setTimeout(() => location = '/empty'); nope()">Boom</button>`,
    '/links': '<a href="/broken">Go</a>',
    '/broken': '<script>throw new Error("while loading")</script><button>B</button>',
    '/form': `<input id="a:b" oninput="out.append(value + ';')"><input class="c" oninput="out.append(value + ';')"><input id="fixed" readonly>
      <button id="go" onclick="out.append('clicked;')">It's "on"</button><select id="s" onchange="out.append(value)"><option>x<option value='y"'>why</select><p id="out"></p>`,
  });

  const run = runCases(
    {
      'an uncaught error fails the step': [
        on('/throws', 'I start kraken monkey with 3 events'),
        /The page threw an error: .*nope is not defined.*\n.*I click view/,
      ],
      'so does one while a page loads': [on('/links', 'I start a monkey with 10 events'), 'while loading'],
      'a page with no controls fails it': [on('/empty', 'I start a monkey with 1 events'), 'no control'],
      "Ruby Kraken's steps work": [
        on(
          '/form',
          'I enter "1" into input field having id "a:b"',
          'I enter text "2" into field with id "a:b"',
          'I enter "3" into input field having css selector ".c"',
          'I click on element having id "go"',
          'I click on element having css selector "button"',
          'I press "go"',
          `I press "It's \\"on\\""`,
          'I select option with value "y\\"" for dropdown with id "s"',
          'I should see text "1;12;3;clicked;clicked;clicked;clicked;y\\""',
          'I see the text "1;"',
        ),
      ],
      'should see text fails': [on('/form', 'I should see text "nope"'), 'is not on the screen'],
      'I see the text fails': [on('/form', 'I see the text "nope"'), 'is not on the screen'],
      'a missing option fails': [
        on('/form', 'I select option with value "z" for dropdown with id "s"'),
        'has no choice "z"',
      ],
      'a read-only field fails': [
        on('/form', 'I enter "1" into input field having id "fixed"'),
        'is read-only',
      ],
    },
    () => ({ args: ['--base-url', url, '--wait-timeout', '500', '--seed', '1'] }),
  );

  test('a failure keeps the log', () => {
    const [{ files }] = run.result.test('an uncaught error fails the step').users[0].failures;
    expect(run.project.read(`${run.result.folder}/${files[1]}`)).toBe(
      '* I click view with selector "body > button:nth-child(1)"\n',
    );
  });

  test('they stay on visible controls of the origin, and a seed or the log repeats them', async () => {
    const project = new Project({
      'features/a.feature': feature(
        on('/', 'I start kraken monkey with 25 events', 'I start a monkey with 20 events'),
      ),
    });
    const play = async () => {
      const result = await project.run(['--base-url', url, '--seed', '3', '--screenshots', 'off']);
      expect(result.failures()).toEqual([]);
      const logs = result
        .events()
        .filter(({ type }) => type === 'file')
        .map(({ path }) => project.read(`${result.folder}/${path}`));
      return { logs, touched: touched.splice(0) };
    };
    const first = await play();
    expect(first.touched).toEqual(expect.arrayContaining(['a', 'typed1', expect.stringMatching(/yes|no/)]));
    expect(first.touched).not.toContain('HIDDEN');
    expect(first.logs[1]).toMatch(/I enter text "[A-Z]\w+"/);
    expect(await play()).toEqual(first);
    expect(visitsElsewhere).toEqual([]);

    // The two buttons whose scripts leave the origin are held back only while a monkey plays.
    const replay = first.logs.join('').replace(/.*button:nth-child\(1[01]\).*\n/g, '');
    project.write({ 'features/a.feature': feature(on('/')) + replay });
    expect((await play()).touched).toEqual(first.touched);
  });
});
