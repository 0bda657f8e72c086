// The same form in four component libraries, driven by the same steps.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { describe } from 'vitest';
import { runScenarios } from '../support/scenarios.js';
import { site } from '../support/site.js';

async function serve(file) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(`libraries/${file}`, import.meta.url))],
    bundle: true,
    minify: true,
    write: false,
    outdir: 'out',
    jsx: 'automatic',
    loader: { '.png': 'dataurl', '.ttf': 'dataurl' },
    define: { 'process.env.NODE_ENV': '"production"' },
    // jQuery UI looks for a global.
    inject:
      file === 'jquery-ui.js' ? [fileURLToPath(new URL('libraries/jquery-global.js', import.meta.url))] : [],
  });
  const [script, style] = ['.js', '.css'].map(
    (ending) => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? '',
  );
  const url = await site({
    '/': `<style>${style}</style><body><script src="/app.js"></script>`,
    '/app.js': (_, response) => response.end(script),
  });
  return { args: ['--base-url', url, '--wait-timeout', '3s', '--screenshots', 'failure'] };
}

/** A clean browser for each case would compile the library again. */
const IN_ONE_BROWSER = { sharesBrowser: true, catchesFailures: true };
const open = 'I navigate to page "/"';
const sees = (text) => `I should see "${text}"`;
const lacks = (text) => ({ [`I should not see "${text}" within 0 seconds`]: 'is still on the screen' });
const typedDate = [
  open,
  'I fill in "Due" with "2027-03-15"',
  sees('Due on 2027-03-15'),
  { 'I fill in "Due" with "2027-02-30"': 'does not take "2027-02-30"' },
];
const calendarDate = [
  open,
  'I fill in "Due" with "2027-03-15"',
  'I click "17"',
  sees('Due on 2027-03-17'),
  { 'the "Due" field is filled with "2027-03-15" within 0 seconds': 'holds "2027-03-17"' },
];

describe.each([
  ['ant-design.jsx', calendarDate],
  ['headless-ui.jsx', typedDate],
  ['material-web.js', typedDate],
  ['jquery-ui.js', calendarDate],
])('%s', (file, date) => {
  runScenarios(
    'web',
    [
      [
        open,
        'I should not see "High"',
        'I select "High" from "Priority"',
        sees('Priority is High'),
        'the "Priority" field is filled with "High"',
        { 'I select "Urgent" from "Priority"': 'has no choice "Urgent"' },
      ],
      [
        open,
        'I select "Person 47" from "Owner"',
        sees('Owner is Person 47'),
        { 'the "Owner" field is filled with "Person 4" within 0 seconds': 'holds "Person 47"' },
      ],
      [
        open,
        'I check "Notify me"',
        sees('Notify is true'),
        'the "Notify me" element is checked',
        'I uncheck "Notify me"',
        sees('Notify is false'),
        { 'I check "Locked"': 'is disabled' },
      ],
      [open, 'I should not see "Archive"', 'I click "Actions"', 'I click "Archive"', sees('Did Archive')],
      [open, 'I click "Actions"', sees('Purge'), { 'I click "Purge"': '"Purge" ' }],
      [
        open,
        'I click "Delete"',
        'I should see "Are you sure?" in the "dialog"',
        'I click "Delete"',
        sees('It is gone'),
        'I should not see "Are you sure?"',
      ],
      [
        open,
        'I click "Delete"',
        'I click "Delete" in the "Are you sure?" dialog',
        sees('It is gone'),
        lacks('It is gone'),
      ],
      [open, 'I click "Delete"', sees('Are you sure?'), { 'I check "Notify me"': '"Notify me" is ' }],
      date,
    ],
    () => serve(file),
    IN_ONE_BROWSER,
  );
});

describe('dates in parts, and chips', () => {
  const fill = (name, value) => `I fill in "${name}" with "${value}"`;
  const holds = (name, value) => `the "${name}" field is filled with "${value}" within 0 seconds`;
  runScenarios(
    'web',
    [
      [
        open,
        holds('Due', ''),
        fill('Due', '2028-02-29'),
        sees('Due is 2028-02-29'),
        fill('Due', '1/31/1999'),
        sees('Due is 1999-01-31'),
        holds('Due', '01/31/1999'),
        holds('Due', '1999-01-31'),
        'I clear "Due"',
        { [holds('Due', '1999-01-31')]: 'holds ""' },
      ],
      [
        open,
        fill('Frist', '2027-03-04'),
        sees('Frist is 2027-03-04'),
        { [holds('Frist', '2027-04-03')]: 'holds "4.3.2027"' },
      ],
      [open, fill('Alarm', '2:30 PM'), sees('Alarm is 14:30'), { [fill('Alarm', '14:30')]: 'its 3 parts' }],
      [open, { [fill('Due', '13/01/2027')]: 'it shows "3/1/2027"' }],
      [open, { [fill('Due', '2027-02-30')]: 'There is no day 2027-02-30' }],
      [open, { [fill('Thai', '2027-03-04')]: 'the page made it "1484-03-04"' }],
      [open, { [fill('Due', '02/30/2027')]: 'the page made it "2027-02-03"' }],
      [
        open,
        fill('Thai', '4/3/2570'),
        sees('Thai is 2027-03-04'),
        { [fill('Thai', '30/2/2570')]: 'the page made it' },
      ],
      [
        open,
        fill('Start', '2027-03-04 2:30 PM'),
        sees('Start is 2027-03-04T14:30'),
        { [fill('Start', '4/31/2027 2:30 PM')]: 'the page made it "2027-04-03T14:30"' },
      ],
      [
        open,
        fill('Trip', '2027-03-04 2027-04-05'),
        sees('Trip is 2027-03-04 to 2027-04-05'),
        { [fill('Trip', '3/4/2027 4/31/2027')]: 'the page made it "2027-03-04" to "2027-04-03"' },
      ],
      [open, { [fill('Zoned', '3/8/2026 2:30 AM')]: 'the page made it "2026-03-08T09:30"' }],
      [open, { [fill('Closed', '2027-03-04')]: 'is disabled' }],
      [open, { [fill('Kept', '2027-03-04')]: 'is read-only' }],
      [
        open,
        fill('Levels', 'Low, High'),
        sees('Levels are Low and High.'),
        fill('Levels', 'High, Normal'),
        sees('Levels are High and Normal.'),
        'I clear "Levels"',
        sees('Levels are .'),
        { [fill('Fixed', 'Low')]: 'keeps the choice "Normal"' },
      ],
      [open, { 'I select "Low, Normal, High" from "Newest"': 'did not keep the choice "Low"' }],
      ...['Shows 3', 'Shows 0'].map((name) => [
        open,
        `I select "Normal" from "${name}"`,
        `I select "Low" from "${name}"`,
        sees('Ant has Normal and Low.'),
        fill(name, 'High'),
        sees('Ant has High.'),
      ]),
      [open, { [fill('Refused', 'Low')]: 'keeps the choice "Normal"' }],
      [
        open,
        'I select "Normal, Low" from "Searched"',
        sees('Searched are Normal and Low.'),
        'I clear "Searched"',
        sees('Searched are .'),
        { 'I select "Norm" from "Searched"': 'has no choice "Norm"' },
      ],
    ],
    () => serve('dates-and-chips.jsx'),
    IN_ONE_BROWSER,
  );
});

describe.each(['CodeMirror', 'CodeMirror with editable lines', 'Ace', 'Monaco', 'Monaco with a text area'])(
  'the code editor %s',
  (name) => {
    const opening = (query = '') => `I navigate to page "/?editor=${encodeURIComponent(name)}${query}"`;
    const holds = (text) => `the "Notes" field is filled with "${text}"`;
    const refuses = name.startsWith('Monaco') ? 'did not take the text' : 'is read-only';
    runScenarios(
      'web',
      [
        [
          opening(),
          holds('old one old two'),
          'I fill in "Notes" with "café (1)"',
          'I enter text " more"',
          holds('café (1) more'),
          'I click "Save"',
          sees('Saved: café (1) more.'),
          { [`${holds('')} within 0 seconds`]: 'holds "café (1) more"' },
        ],
        [
          opening(),
          'I clear "Notes"',
          'I click "Save"',
          sees('Saved: .'),
          { [`${holds('old')} within 0 seconds`]: 'holds ""' },
        ],
        [
          opening('&long'),
          sees('line 0.'),
          'the "Notes" element should not contain "line 99."',
          { 'I should not see "line 39." within 0 seconds': /in a code editor|has to be scrolled to/ },
        ],
        [
          opening('&long'),
          sees('line 0.'),
          {
            'the "Notes" element should not contain "line 39." within 0 seconds': /(contains|holds) "line 39/,
          },
        ],
        [opening('&locked'), { 'I fill in "Notes" with "old one old two three"': refuses }],
        [
          opening('&locked'),
          'I click "old two"',
          { 'I enter text "more"': /did not take the text|takes no text/ },
        ],
        // An editor's two kinds of input differ only in the typing.
      ].slice(0, name.includes(' with ') ? 2 : undefined),
      () => serve('code-editors.js'),
      IN_ONE_BROWSER,
    );
  },
);

describe('a chat that perfect-scrollbar scrolls, and a board of hello-pangea/dnd', () => {
  runScenarios(
    'web',
    [
      [open, 'there are "40" ".note" elements', 'I click "Note 3"', sees('Read 3'), lacks('Note 40')],
      [open, 'I click "Note 40"', sees('Read 40'), lacks('Note 3')],
      [
        open,
        'I drag "Low" onto "Done"',
        'I should see "Low" in the "Done" within 0 seconds',
        { 'I should see "Low" in the "To do" within 0 seconds': 'is not in the "To do"' },
      ],
    ],
    () => serve('chat-and-board.jsx'),
    IN_ONE_BROWSER,
  );
});

describe('tables that draw only the rows in view', () => {
  runScenarios(
    'web',
    [
      ['AG Grid', 'State'],
      ['Ant Design', '.State'],
      ['Virtuoso', 'State'],
    ].map(([library, column]) => [
      `I navigate to page "/?library=${encodeURIComponent(library)}"`,
      'there are "60" ".order" elements',
      'I should see "Order 1." within 0 seconds',
      {
        [`every ".order" element should have the same value for element "${column}" within 0 seconds`]:
          '"Failed"',
      },
    ]),
    () => serve('long-lists.jsx'),
    IN_ONE_BROWSER,
  );
});

describe('SortableJS', () => {
  runScenarios(
    'web',
    ['#native', '#pointer'].map((list) => [
      open,
      `I drag "Low" in the "${list}" onto "High" in the "${list}"`,
      sees('Low is number 3'),
      { [`I drag "Low" in the "${list}" onto "Urgent"`]: 'No element matches "Urgent"' },
    ]),
    () => serve('sortable.js'),
  );
});
