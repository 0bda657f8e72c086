// A field that shows what was typed only until it is left. The scenario fails after its last step.
import { expect, test } from 'vitest';
import { browsersFor, isRunOn, onEachBrowser } from '../support/browsers.js';
import { Project, UNCHECKED } from '../support/project.js';
import { beforeSelected } from '../support/selection.js';
import { site } from '../support/site.js';

const form = (field, script = '') =>
  `<form onsubmit="event.preventDefault(); out.textContent = 'Saved ' + x.value; this.reset()">${field}<p><input aria-label=Other></p><button>Save</button></form>
  <button onclick="out.textContent = confirm('Sure?')">Ask</button><a href=/done>Leave</a><p id=out></p><script>${script}</script>`;
const BACK = 'x.value = x.defaultValue';
const PAGES = {
  '/done': 'Done',
  '/plain': form('<input id=x aria-label=Day value=Monday>'),
  '/refusing': form(`<input id=x aria-label=Day value=Monday onblur="requestAnimationFrame(() => ${BACK})">`),
  '/empty': form(`<input id=x aria-label=Day onblur="${BACK}">`),
  '/alerting': form(`<input id=x aria-label=Day value=Monday onchange="alert('Changed')">`),
  '/combobox': form(`<input id=x role=combobox aria-label=Day onblur="${BACK}"><p>Friday</p>`),
  // It stays open until a press outside it.
  '/picker': form(
    `<input id=x aria-label=Day value=2026-03-01 onfocus="calendar.hidden = false">
    <div id=calendar hidden style="position: absolute; margin-left: 120px"><button type=button onclick="x.defaultValue = x.value; calendar.hidden = true">OK</button></div>`,
    `onmousedown = ({ target }) => { if (!calendar.contains(target)) ${BACK}; }`,
  ),
  '/sudden': form(`<input id=x aria-label=Day value=Monday onblur="${BACK}">`),
  '/late': form(`<input id=x aria-label=Day value=Monday onblur="setTimeout(() => ${BACK}, 150)">`),
  '/scrolling': form(
    `<input id=x aria-label=Day value=Monday><div style="height: 3000px"></div>`,
    // A busy browser may tell of the scrolling only after the press.
    `onscroll = onpointerdown = () => { if (scrollY > 0) ${BACK}; }`,
  ),
  '/editable': form(
    `<div id=x contenteditable aria-label=Day onblur="x.textContent = 'Monday'">Monday</div>`,
  ),
  '/number': form('<input id=x aria-label=Day value=2.50 onblur="x.value = Number(x.value).toFixed(2)">'),
  ...Object.fromEntries(
    Object.entries({ listed: 'role=combobox aria-controls=days', roleless: 'autocomplete=off' }).map(
      ([name, attributes]) => [
        `/${name}`,
        form(`<input id=x ${attributes} aria-label=Day oninput="days.hidden = false" onblur="days.hidden = true; ${BACK}">
        <div id=days role=listbox hidden style="position: absolute"><div role=option>Friday</div></div>`),
      ],
    ),
  ),
  ...Object.fromEntries(
    ['mouseup', 'click'].map((type) => [
      `/closing-at-${type}`,
      form(
        '<input id=x role=combobox aria-label=Day value=Monday oninput="x.ariaExpanded = true">',
        `on${type} = () => { x.ariaExpanded = false; setTimeout(() => ${BACK}); }`,
      ),
    ]),
  ),
  '/released': form('<input id=x aria-label=Day value=Monday>', `onmouseup = () => (${BACK})`),
  '/masked': form(`<input id=x aria-label=Day oninput="x.value = x.value.replace(/31$/, '03')">`),
  '/rolling': form(
    `<input id=x aria-label=Day onblur="x.value = new Date(x.value).toLocaleDateString('en-US')">`,
  ),
  '/searching': form(
    '<div role=combobox><select multiple hidden><option selected>Monday<option>Friday</select><input id=x aria-label=Day></div>',
  ),
  '/framed': '<iframe src=/refusing></iframe><button>Close</button>',
};

const fill = (text) => `I fill in "Day" with "${text}"`;
const holds = (text) => `the "Day" field is filled with "${text}"`;
const [CLEAR, SAVE] = ['I clear "Day"', 'I click "Save"'];
const wentBack = (text, old) => `"Day" was filled in with "${text}" at line 5, but went back to "${old}"`;

/** The page, the steps, and the failure if there is to be one. */
const CASES = [
  ['/searching', [fill('Friday'), SAVE], wentBack('Friday', 'Monday')],
  ['/refusing', [fill('Friday'), SAVE], wentBack('Friday', 'Monday')],
  ['/refusing', [fill('Friday'), 'I click "Leave"', 'I should see "Done"'], wentBack('Friday', 'Monday')],
  ['/refusing', [fill('Friday'), holds('Friday')], wentBack('Friday', 'Monday')],
  ['/refusing', [fill('Friday'), 'I fill in "Other" with "a"', 'I press the "Enter" key'], 'went back'],
  ['/refusing', [CLEAR, holds('')], '"Day" was cleared at line 5, but went back to "Monday"'],
  ['/refusing', [CLEAR, fill('Friday'), SAVE], 'at line 6, but went back to "Monday"'],
  ['/refusing', [fill('Friday'), SAVE, holds('Monday')]],
  ['/refusing', [fill('Friday'), SAVE, 'I should see "Saved Monday"']],
  ['/refusing', [fill('Friday'), 'I press the "Escape" key', SAVE]],
  ['/refusing', [fill('Friday'), 'I should see "Save"']],
  ['/sudden', [fill('Friday'), 'I press the "Tab" key'], wentBack('Friday', 'Monday')],
  ['/sudden', [fill('Friday'), 'I fill in "Other" with "a"', SAVE], wentBack('Friday', 'Monday')],
  ['/late', [fill('Friday'), SAVE], wentBack('Friday', 'Monday')],
  ['/scrolling', [fill('Friday'), SAVE], wentBack('Friday', 'Monday')],
  ['/editable', [fill('Friday'), SAVE], wentBack('Friday', 'Monday')],
  ['/number', [fill('2.5'), SAVE]],
  ['/number', [fill('2.501'), SAVE], wentBack('2.501', '2.50')],
  ['/framed', [fill('Friday'), 'I click "Close"'], 'went back'],
  ['/picker', [fill('2026-04-02'), 'I fill in "Other" with "a"', SAVE], wentBack('2026-04-02', '2026-03-01')],
  ['/picker', [fill('2026-04-02')], 'such as "OK"'],
  ['/picker', [fill('2026-04-02'), 'I click "OK"', SAVE, 'I should see "Saved"']],
  ['/empty', [fill('2 April 2026'), SAVE], 'but became empty'],
  ['/empty', [fill('Milk'), SAVE]],
  ['/combobox', [fill('Friday'), SAVE], 'use "I select"'],
  ['/combobox', [fill('Fri'), 'I should see "Friday"', SAVE]],
  ['/combobox', [fill('Fri')]],
  ['/closing-at-mouseup', [fill('Friday'), SAVE], wentBack('Friday', 'Monday')],
  ['/closing-at-click', [fill('Friday'), SAVE]],
  ['/rolling', [fill('02/31/2026'), SAVE], 'but became "3/3/2026"'],
  ['/rolling', [fill('2026/03/04'), SAVE]],
  ['/released', [fill('Friday'), SAVE], wentBack('Friday', 'Monday')],
  ['/masked', [fill('2026/02/31'), SAVE], 'but became "2026/02/03"'],
  ['/masked', [fill('2026/02/31'), holds('2026/02/03')]],
  ['/listed', [fill('Friday')], 'use "I select"'],
  ['/listed', [fill('Fri')]],
  ['/roleless', [fill('Friday'), SAVE], 'use "I select"'],
  // The form is reset by the click, and not by leaving the field.
  ['/plain', [fill('Friday'), SAVE, 'I should see "Saved"', SAVE]],
  ['/plain', [fill('Friday'), 'I fill in "Other" with "a"', 'I press the "Enter" key', SAVE]],
  ['/plain', [fill('Friday'), 'I click "Ask"', 'I accept the dialog', 'I should see "true"']],
  ['/alerting', [fill('Friday'), SAVE, 'I accept the dialog', 'I click "Leave"', 'I should see "Done"']],
];

const nameOf = ([page, steps, failure]) => `on ${page}, ${steps.join(', ')}: ${failure ? 'fails' : 'passes'}`;

onEachBrowser(
  (browser) => {
    const own = CASES.filter((each) => isRunOn(browser, nameOf(each)));
    const results = new Map();
    beforeSelected(
      own.map(nameOf),
      async (names) => {
        const cases = CASES.filter((each) => names.includes(nameOf(each)));
        const features = cases.map(([page, steps], index) => [
          `features/${index}.feature`,
          [
            `Feature: ${index}`,
            '@user1 @web',
            'Scenario: Edit',
            ...[`I navigate to page "${page}"`, ...steps].map((step) => `* ${step}`),
          ].join('\n'),
        ]);
        const { summary, output } = await new Project(Object.fromEntries(features)).run(
          ['--browser', browser, '--base-url', await site(PAGES), '--screenshots', 'off'],
          UNCHECKED,
        );
        expect(summary?.problems, output).toEqual([]);
        if (cases.some(([, , failure]) => failure)) expect(output).toMatch(/Saved: .*outline\.txt/);
        for (const { name, users } of summary.tests) results.set(nameOf(cases[name]), users[0].failures);
      },
      600_000,
    );

    for (const each of own)
      test(nameOf(each), () => {
        const messages = results.get(nameOf(each)).map(({ message }) => message);
        expect(messages).toEqual(each[2] ? [expect.stringContaining(each[2])] : []);
      });
  },
  browsersFor(nameOf(CASES[0]), CASES.length),
);
