import { inlinePages, said } from './pages.js';

const { at, on, run } = inlinePages();
const clipboard = on(
  `<button onclick="navigator.clipboard.writeText('room-7').then(() => say('copied'))">Copy</button><input aria-label=Code>`,
);
const paste = ['I click "Code"', 'I press the "Control+v" key'];
const popup = at(
  `<title>Provider</title><button onclick="opener.say(opener.document.visibilityState); window.close()">Allow</button>`,
);
const signIn = [
  on(`<button onclick="window.open('${popup}', '', 'width=400,height=400')">Sign in</button>`),
  'I click "Sign in"',
  'I switch to the "Provider" tab',
  'I click "Allow"',
];
const reloading = '<script>setTimeout(() => location.reload(), 500)</script>';
const guarded = at((request, response) => {
  const [name, password] = Buffer.from(request.headers.authorization?.slice('Basic '.length) ?? '', 'base64')
    .toString()
    .split(':');
  response.writeHead(password === 'right' ? 200 : 401, {
    'content-type': 'text/html',
    'www-authenticate': 'Basic realm="app"',
  });
  response.end(password === 'right' ? `Hello ${name}` : 'Refused');
});
const login = (name, password) => [
  `I authenticate as "${name}" with the password "${password}"`,
  `I navigate to page "${guarded}"`,
];
const exports =
  on(`<script>let version = 0; function save() { Object.assign(document.createElement('a'), { download: 'list.txt', href: 'data:,Version ' + ++version }).click(); }</script>
  <button onclick="setTimeout(save, 300)">Export</button><button>Broken</button>`);
const exported = [
  exports,
  'I click "Export"',
  'the file "list.txt" should be downloaded',
  'the file "list.txt" should contain "Version 1"',
];

const withApiCookie = on((_request, response) =>
  response
    .writeHead(200, { 'content-type': 'text/html', 'set-cookie': 'api=1; Path=/api; HttpOnly' })
    .end('Set'),
);
const NOT_IN_WEBKIT = [
  [exports, { 'the file "list.txt" should be downloaded': 'cannot be checked in WebKit' }],
  [{ [login('ada', 'right')[0]]: 'cannot be answered in WebKit' }],
];
const BEYOND_WEBKIT = [
  [withApiCookie, { 'the cookie "api" should be "f:isNotPresent"': 'is "1"' }],
  [withApiCookie, 'I delete all cookies', 'the cookie "api" should be "f:isNotPresent"'],
  [withApiCookie, 'I delete the cookie "api"', 'the cookie "api" should be "f:isNotPresent"'],
  [
    on(
      `<script>document.onvisibilitychange = () => say(document.visibilityState)</script><button onclick="say('click')">Go</button>`,
    ),
    'I open a new tab',
    on('<title>Other</title>'),
    'I switch to the "Other" tab',
    'I switch to tab 1',
    said('hidden visible'),
    'I click "Go"',
    said('hidden visible click'),
  ],
  [...exported, 'I click "Export"', 'the file "list.txt" should contain "Version 2"'],
  [
    ...exported,
    'I click "Broken"',
    { 'the file "list.txt" should be downloaded': 'was not downloaded again' },
  ],
  [
    ...login('ada', 'wrong'),
    'I should see "Refused"',
    ...login('ada', 'right'),
    'I should see "Hello ada"',
    ...login('bob', 'right'),
    'I should see "Hello bob"',
  ],
  // "localhost" is another host than the app's.
  [
    on(
      `<script>const frame = document.createElement('iframe'); frame.src = 'http://localhost:' + location.port + '${guarded}'; frame.onload = () => say('loaded'); document.body.append(frame)</script>`,
    ),
    said('loaded'),
    'I should see "Refused"',
  ],
];

run(
  [
    [on(`<script>say(matchMedia('(hover: hover) and (pointer: fine)').matches)</script>`), said('true')],
    [clipboard, 'I click "Copy"', said('copied'), ...paste, 'the "Code" field is filled with "room-7"'],
    // The same browser, lent to the next scenario.
    [clipboard, ...paste, 'the "Code" field is filled with "" for 0.2 seconds'],
    [
      on(`<button onclick="say('click')" oncontextmenu="say('menu'); return false">Go</button><p>Plain</p>`),
      'I right-click "Go"',
      'I right-click "Plain"',
      'I press the "Escape" key',
      'I click "Go"',
      said('menu click'),
    ],
    [
      on('<button onclick="alert(1)">Ask</button>'),
      'I click "Ask"',
      { 'I reload the page': 'A dialog is open' },
    ],
    [{ 'I set the cookie "a" to "1"': 'only while a page of its site is open' }],
    [
      on(`<title>First</title><a href="${popup}" target=_blank>Open</a>`),
      'I click "Open"',
      'I switch to tab 2',
      'I open a new tab',
      'I switch to the "Provider" tab',
      'I close the tab',
      'the title should be "First" for 0.3 seconds',
    ],
    [...signIn, 'I switch to tab 1', said('visible')],
    [...signIn, { 'I should not see "Error" for 10 seconds': 'This tab has closed itself' }],
    (browser) => (browser === 'webkit' ? NOT_IN_WEBKIT : BEYOND_WEBKIT),
    (browser) => [
      [
        clipboard,
        {
          'I deny the "camera" permission': {
            chrome: 'headless shell always',
            firefox: 'Firefox always',
            webkit: 'cannot be set in WebKit',
          }[browser],
        },
      ],
    ],
    [
      on('<button onclick="alert(`Hi`)">Go</button>'),
      'I click "Go"',
      { 'I answer the dialog with "x"': '"Hi" takes no text' },
    ],
    [on('Home'), { 'I go forward': 'no page to go forward to' }],
    [
      on('<button onclick="history.pushState(1, ``)">Open</button>'),
      'I click "Open"',
      'I go back',
      'I go forward',
      { 'I go forward': 'no page to go forward to' },
    ],
    // What a page does by itself is no move
    ...[
      `<script>let n = 0; setInterval(() => history.replaceState(null, '', '?t=' + n++), 100)</script>`,
      reloading,
      `<script>setTimeout(() => location.replace('?' + Date.now()), 700)</script>`,
      `<script>setTimeout(() => location.assign('${at(`<script>location.replace('${at('Last')}')</script>`)}'), 1500)</script>`,
      `<iframe src="${at(reloading)}"></iframe>`,
      `<iframe sandbox=allow-scripts src="${at(reloading)}"></iframe>`,
    ].map((page) => [on(`News ${page}`), { 'I go forward': 'no page to go forward to' }]),
    // A page in the history sends the browser on
    ...['', '<iframe></iframe>'].map((frame) => [
      on(`<a href="${at(`Signed out ${frame}`)}" onclick="sessionStorage.out = 1">Sign out</a><script>
        onpageshow = () => sessionStorage.out && (sessionStorage.clear(), location.replace('${at('Sign in first')}'))</script>`),
      'I click "Sign out"',
      'I should see "Signed out"',
      'I go back',
      'I should see "Sign in first"',
    ]),
    // A frame's pages are in the tab's history too
    (browser) => [
      [
        on('First'),
        on(`<iframe id=f src="${at(`<a href="${at('Page 1')}">Link 1</a>`)}"></iframe>
        <iframe sandbox=allow-scripts src="${at(`<a href="${at('Page 2')}">Link 2</a>`)}"></iframe>
        <iframe src="${at('<style>p:not(:target) { display: none }</style><a href=#x>Link 3</a><p id=x>Page 3')}"></iframe>`),
        'I go back',
        'I should see "First" within 0 seconds',
        'I go forward',
        ...(browser === 'webkit' ? [1, 3] : [1, 2, 3]).flatMap((frame) => [
          `I click "Link ${frame}"`,
          `I should see "Page ${frame}"`,
          'I go back',
          `I should not see "Page ${frame}"`,
          'I go forward',
          `I should see "Page ${frame}"`,
        ]),
        'I switch to the "#f" frame',
        { 'I go forward': 'no page to go forward to' },
      ],
    ],
  ],
  { waitTimeout: '3s', sharesBrowser: false },
);
