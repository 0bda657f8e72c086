import { describe, expect, test } from 'vitest';
import { runCases } from '../support/cases.js';
import { steps } from '../support/project.js';
import { site } from '../support/site.js';

const PAGE = `<p id="out">Start</p><p hidden>Hidden text</p><p>Spread&nbsp;over
  lines</p><script>/* Script text */ const say = (text) => (out.textContent = text);</script>
  <input id="field" oninput="say('Typed ' + value)" onkeydown="event.key === 'Enter' && say('Entered')">
  <button class="twin" onclick="say('First')">A</button><button class="twin" onclick="say('Second')">B</button>
  <button id="off" disabled>Off</button><button id="unseen" hidden>Unseen</button>
  <div style="position:relative"><button id="under">Under</button><div id="lid" style="position:absolute;inset:0"></div></div>
  <div id="host"></div><script>host.attachShadow({ mode: 'open' }).innerHTML = '<style>/* Style text */</style><b>In shadow</b>'</script>`;
const SLOW = `<p id="out">Loading</p><script>setTimeout(() => {
  document.body.insertAdjacentHTML('beforeend', '<button id="late" disabled onclick="setTimeout(() => out.textContent = \\'Done\\', 150)">Late</button>');
  setTimeout(() => (late.disabled = false), 150) }, 150)</script>`;

const on = (path, ...rest) => ({ '1 web': [`I navigate to page "${path}"`, ...rest] });

describe('web steps', () => {
  const run = runCases(
    {
      'click and type': [
        on(
          '/',
          'I click view with selector "#field"',
          'I enter text "Hello, José"',
          'I should see "Typed Hello, José"',
          'I enter text "Enter"',
          'I should see "Entered"',
        ),
      ],
      'the first match is clicked': [
        on(
          '/',
          'I click first view with selector ".twin"',
          'I should see "First"',
          'I click view with selector "//button[2]"',
          'I should see "Second"',
        ),
      ],
      'steps wait for the page': [
        on(
          '/slow',
          'I click view with selector "#late"',
          'I should not see "Loading"',
          'I should see "Done"',
        ),
      ],
      'only what a person sees counts': [
        on(
          '/',
          'I should see "Spread over lines"',
          'I should see "In shadow"',
          ...['Hidden', 'Script', 'Style'].map((word) => `I should not see "${word} text"`),
        ),
      ],
      'an error status is a page like any other': [on('/missing', 'I should see "Not found"')],
      'should see fails': [
        on('/', 'I should see "Strat"'),
        /"Strat" is not on the screen \(waited 1.5 s\)\.\nThe nearest texts there: "Start"/,
      ],
      'should see fails for hidden text': [on('/', 'I should see "Hidden text"'), 'is not on the screen'],
      'should not see fails': [on('/', 'I should not see "Start"'), '"Start" is still on the screen'],
      'an empty text is refused': [on('/', 'I should see ""'), 'would check nothing'],
      'a click fails on nothing': [
        on('/', 'I click first view with selector "#none"'),
        'Nothing matches "#none"',
      ],
      'a click fails on a disabled control': [
        on('/', 'I click view with selector "#off"'),
        '"#off" is disabled',
      ],
      'a click fails on a hidden control': [
        on('/', 'I click view with selector "#unseen"'),
        '"#unseen" is hidden',
      ],
      'a click fails on a covered control': [
        on('/', 'I click view with selector "#under"'),
        'is covered by div #lid',
      ],
      'a bad selector is named': [on('/', 'I click view with selector "a[["'), 'is not a valid selector'],
      'typing fails with no focus': [on('/', 'I enter text "lost"'), 'No element has the focus'],
      'navigation fails when nothing answers': [on('/reset'), '/reset could not be opened'],
      'a closed browser is a broken environment': [
        on('/', 'my browser is closed', 'I should see "Start"'),
        'user 1 environment at 6: The browser has crashed or was closed.',
      ],
      'a test after a closed browser gets a new one': [
        on('/', 'I should see "Start"', 'I send a signal to user 1 containing "x"'),
      ],
    },
    async () => ({
      args: [
        '--base-url',
        await site({ '/': PAGE, '/slow': SLOW, '/reset': (request) => request.destroy() }),
        '--wait-timeout',
        '1.5s',
      ],
      files: {
        'features/web/steps.js': steps(
          `When('my browser is closed', function () { return this.driver.deleteSession(); });`,
        ),
      },
    }),
  );

  test('a picture is saved after each step but a send, and a failure names its own', () => {
    const { testScenarioId } = run.result.test('a test after a closed browser gets a new one');
    const pictures = run.result
      .events()
      .filter(({ type, attempt }) => type === 'picture' && attempt === testScenarioId);
    expect(pictures.map(({ path }) => path.split('/').at(-1))).toEqual([
      'user1-001-i-navigate-to-page.png',
      'user1-002-i-should-see.png',
    ]);
    expect(run.project.read(`reports/${testScenarioId}/screenshots/user1-002-i-should-see.png`)).toContain(
      'PNG',
    );
    const [file] = run.result.test('should see fails').users[0].failures[0].files;
    expect(run.project.has(`${run.result.folder}/${file}`)).toBe(true);
  });
});
