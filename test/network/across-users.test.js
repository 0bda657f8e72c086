import { describe, expect, test } from 'vitest';
import { runCases } from '../support/cases.js';
import { feature, Project } from '../support/project.js';
import { site } from '../support/site.js';

const pages = {};
const on = (html) => {
  const path = `/${Object.keys(pages).length}`;
  pages[path] = `<meta charset=utf-8>${html}`;
  return `I navigate to page "${path}"`;
};
const SAME = 'all users should see the same "#x"';
const each = (step, ...markups) =>
  Object.fromEntries(markups.map((html, index) => [`${index + 1} web`, [on(html), step]]));
const twice = (message) => [message, message];
const ticking =
  '<p id=x></p><script>setInterval(() => (x.textContent = Math.floor(Date.now() / 300)), 5)</script>';
/** Two seconds after the first look, it does one thing to `p`, and two frames later the other. */
const blinking = (
  off,
  back,
) => `<p id=x>On</p><script>const p = x; const seen = setInterval(() => document[Symbol.for('kraken.screen')] && (clearInterval(seen), setTimeout(async () => {
  ${off}; for (const _ of '12') await new Promise(requestAnimationFrame); ${back} }, 2000)), 50)</script>`;
const setUp = async () => ({
  args: ['--base-url', await site(pages), '--wait-timeout', '1200', '--screenshots', 'off'],
});

describe('the same content', () => {
  runCases(
    {
      'it waits for the last user, and leaves out one with no screen': [
        {
          ...each(
            `${SAME} within 9 seconds`,
            '<p id=x>Done</p>',
            '<p id=x>Busy</p><script>setTimeout(() => (x.textContent = "Done"), 900)</script>',
          ),
          '3 api': [],
        },
      ],
      'a value and a text can be the same': [
        each(SAME, '<textarea id=x>a\nb</textarea>', '<div id=x><p>a<p>b</div>'),
      ],
      'a difference is shown as a diff': [
        each(SAME, '<p id=x>one<br>two</p>', '<p id=x>one<br>too</p>'),
        ...twice('- user 1, + user 2:\n    one\n  - two\n  + too'),
      ],
      'line breaks count': [
        each(SAME, '<textarea id=x>a\nb</textarea>', '<textarea id=x>a b</textarea>'),
        ...twice('is not the same'),
      ],
      'an empty line in an editor counts': [
        each(SAME, '<div id=x><p>a<p><br><p>b</div>', '<div id=x><p>a<p>b</div>'),
        ...twice('is not the same'),
      ],
      'fields inside it count': [
        each(SAME, '<p id=x>Milk <input type=checkbox checked>', '<p id=x>Milk <input type=checkbox>'),
        ...twice('- Milk [x]'),
      ],
      ...Object.fromEntries(
        Object.entries({
          'the cell that a text is in': [
            '<table id=x><tr><td>X<td></table>',
            '<table id=x><tr><td><td>X</table>',
          ],
          'the square of a board that a text is in': ['<i>X</i><i></i>', '<i></i><i>X</i>'].map(
            (squares) => `<div id=x style="display: grid; grid: 40px / 40px 40px">${squares}</div>`,
          ),
          'the field that a value is in': [
            '<p id=x><input value=Ann><input>',
            '<p id=x><input><input value=Ann>',
          ],
          'an empty first line': ['<div id=x><p><br><p>a</div>', '<div id=x><p>a</div>'],
          'an empty last line': ['<div id=x><p>a<p><br></div>', '<div id=x><p>a</div>'],
          'an empty line of code': [
            '<pre id=x><b>a</b>\n\n<b>b</b></pre>',
            '<pre id=x><b>a</b>\n<b>b</b></pre>',
          ],
          'an option that is shown': ['Bob', 'Eve'].map(
            (name) => `<select id=x size=2><option selected>Ann<option>${name}</select>`,
          ),
          "a switch's state": [true, false].map(
            (state) => `<p id=x><b role=switch aria-checked=${state}>Light</b>`,
          ),
          'a tick that CSS draws': ['☑', '☐'].map(
            (box) => `<style>p::before { content: "${box}" }</style><p id=x>Milk`,
          ),
          progress: [0.1, 0.9].map((value) => `<p id=x>File <progress value=${value}></progress>`),
        }).map(([what, markups]) => [
          `${what} counts`,
          [each(`${SAME} within 0 seconds`, ...markups), ...twice('is not the same')],
        ]),
      ),
      'a password is compared as it is shown': [
        each(SAME, '<input id=x type=password value=a>', '<input id=x type=password value=bc>'),
        ...twice('- •\n  + ••'),
      ],
      'a form that is empty for all fails': [
        each(SAME, ...twice('<p id=x><input><input type=checkbox>')),
        ...twice('is empty'),
      ],
      'frames inside it count': [
        each(SAME, ...['a', 'b'].map((text) => `<div id=x>Title<iframe srcdoc=${text}></iframe></div>`)),
        ...twice('is not the same'),
      ],
      'with "for", a difference that lasts two frames fails': [
        each(
          `${SAME} for 20 seconds`,
          '<p id=x>On</p>',
          blinking("p.textContent = 'Off'", "p.textContent = 'On'"),
        ),
        ...twice(/for a moment|is not the same/),
      ],
      'so does an element that leaves the page for two frames': [
        each(`${SAME} for 20 seconds`, '<p id=x>On</p>', blinking('p.remove()', 'document.body.append(p)')),
        ...twice(/for a moment|No element matches/),
      ],
      'so does a difference right after a look that was slow': [
        each(
          `${SAME} for 20 seconds`,
          '<p id=x>On</p>',
          blinking(
            `const [frame, style] = [requestAnimationFrame, getComputedStyle]; let isInFrame;
            requestAnimationFrame = (then) => frame(() => { isInFrame = true; setTimeout(() => (isInFrame = false)); then() });
            await new Promise((resolve) => { getComputedStyle = (...all) => {
              if (isInFrame) { getComputedStyle = style; for (const end = Date.now() + 900; Date.now() < end; ); setTimeout(resolve, 300) }
              return style(...all) } });
            p.textContent = 'Off'`,
            "p.textContent = 'On'",
          ),
        ),
        ...twice(/for a moment|is not the same/),
      ],
      'so does a second element of that name': [
        each(
          `${SAME} for 20 seconds`,
          '<p id=x>On</p>',
          blinking("p.insertAdjacentHTML('afterend', '<p id=x>Off</p>')", 'p.nextSibling.remove()'),
        ),
        ...twice(/for a moment|2 elements match/),
      ],
      'an element that is drawn anew with the same text passes': [
        each(
          `${SAME} for 2 seconds`,
          '<p id=x>On</p>',
          '<p id=x>On</p><script>setInterval(() => x.replaceWith(x.cloneNode(true)), 200)</script>',
        ),
      ],
      'empty for all fails': [
        each(SAME, '<p id=x></p>', '<input id=x>'),
        ...twice('is empty for users 1 and 2'),
      ],
      "an editor's placeholder is no content": [
        each(
          SAME,
          ...twice(`<style>#x::before { content: "Write" }</style><div id=x contenteditable><p><br></p>
            <span class=cm-placeholder contenteditable=false>Write</span></div>`),
        ),
        ...twice('is empty for users 1 and 2'),
      ],
      'missing for all fails': [each(SAME, 'a', 'a'), ...twice('users 1 and 2: No element matches "#x"')],
      'hidden for one fails': [
        each(SAME, '<p id=x>a</p>', '<p id=x hidden>a</p>'),
        ...twice(/user 2: .*is hidden/),
      ],
      'a text that never settles fails': [
        each(SAME, ticking, ticking),
        ...twice(/keeps changing|is not the same/),
      ],
      'an ignored part may differ': [
        each(
          `${SAME} ignoring ".caret"`,
          '<p id=x>a<b class=caret>Ben</b>b</p>',
          '<p id=x>ab<b class=caret>Ana</b></p>',
        ),
      ],
      'ignoring everything fails': [
        each(`${SAME} ignoring "b"`, '<p id=x><b>a</b></p>', '<p id=x><b>b</b></p>'),
        ...twice('is empty'),
      ],
      'a bad selector to ignore fails': [
        each(`${SAME} ignoring "[["`, '<p id=x>a</p>', '<p id=x>a</p>'),
        ...twice('is not a CSS selector'),
      ],
      'a group leaves out the others': [
        {
          ...each('users 1, 2 should see the same "#x"', '<p id=x>a</p>', '<p id=x>a</p>'),
          '3 web': [on('<p id=x>b</p>')],
        },
      ],
      'one user alone fails': [each(SAME, '<p id=x>a</p>'), 'at least two users'],
      'a user who never takes the step fails it': [
        { ...each(SAME, '<p id=x>a</p>'), '2 web': [on('<p id=x>a</p>')] },
        'Stopped waiting for user 2',
      ],
    },
    setUp,
  );

  test('lint finds a user who does not take the step, and needs none of an @api user', async () => {
    const lint = (second) =>
      new Project({
        'features/a.feature': feature({ '1 web': [SAME], '2 web': [second], '3 api': ['I pause'] }),
      }).kraken(['lint']);
    expect((await lint('I go back')).stdout).toContain(
      'user 2 never reaches the checkpoint "the same content"',
    );
    expect((await lint(SAME)).exitCode).toBe(0);
  });
});

describe('video and sound', () => {
  const [PLAYS, STILL] = ['be', 'not be'].map((verb) => `the "#x" video should ${verb} playing`);
  const [HEARD, SILENT] = ['I should hear "#x"', 'I should not hear "#x"'];
  /** A player of the browser's test camera and microphone, after `then` has been done to the player `x` or the `stream`. */
  const call = (then = '') => [
    'I grant the "camera" permission',
    'I grant the "microphone" permission',
    on(`<video id=x width=200></video><button>Start</button><script>
      document.querySelector('button').onclick = async ({ target }) => {
        const stream = (x.srcObject = await navigator.mediaDevices.getUserMedia({ video: true, audio: true }));
        await x.play(); ${then}; target.textContent = 'Started';
      }</script>`),
    'I click "Start"',
    'I should see "Started" within 20 seconds',
  ];
  const one = (...steps) => ({ '1 web': steps.flat() });
  const patiently = (step) => `${step} within 20 seconds`;
  const disabled = 'for (const track of stream.getTracks()) track.enabled = false';
  const [, humming] = /"(.*)"/.exec(
    on(
      '<audio id=x></audio><script>const sound = new AudioContext(); const hum = new OscillatorNode(sound); hum.connect(sound.destination); hum.start(); x.muted = true; x.srcObject = hum.connect(new MediaStreamAudioDestinationNode(sound)).stream</script>',
    ),
  );
  const rerouted = 'x.muted = true; window.sound = new AudioContext(); sound.createMediaStreamSource(stream)';
  /** A script that makes `player` play a tone from a file. */
  const tone = `const samples = Array.from({ length: 8000 }, (_, index) => (index % 20 < 10 ? 64 : 192));
    const header = atob('UklGRmQfAABXQVZFZm10IBAAAAABAAEAQB8AAEAfAAABAAgAZGF0YUAfAAA=');
    player.src = 'data:audio/wav;base64,' + btoa(header + String.fromCharCode(...samples)); player.loop = true; player.play();`;
  const file = (then = '') => on(`<div id=x><audio id=player></audio></div><script>${tone}${then}</script>`);
  const framed = (host) =>
    on(
      `<div id=x><audio></audio><iframe></iframe></div><script>x.lastChild.src = 'http://${host}:' + location.port + '${/"(.*)"/.exec(file())[1]}'</script>`,
    );
  runCases(
    {
      'a file is heard': [one(file(), patiently(HEARD))],
      'a player in a frame is not silent': [one(framed('127.0.0.1'), patiently(HEARD), SILENT), 'heard'],
      'a frame of another origin is not known to be silent': [
        one(framed('localhost'), SILENT),
        'another origin',
      ],
      'a sound that goes into Web Audio is not heard': [
        one(
          file(
            'window.sound = new AudioContext(); sound.createMediaElementSource(player).connect(new GainNode(sound, { gain: 0 })).connect(sound.destination)',
          ),
          HEARD,
        ),
        'Web Audio',
      ],
      'a muted player whose stream sounds through Web Audio is not silent': [
        one(call(`${rerouted}.connect(sound.destination)`), SILENT),
        'through Web Audio',
      ],
      'it is silent when that is turned down': [
        one(
          call(`${rerouted}.connect(new GainNode(sound, { gain: 0 })).connect(sound.destination)`),
          patiently(SILENT),
        ),
      ],
      'nor is one beside a player that is not in the page': [
        one(on(`<audio id=x></audio><script>const player = new Audio(); ${tone}</script>`), SILENT),
        'a player that is not in it',
      ],
      'nor is one whose frame sounds': [
        one(on(`<audio id=x></audio><iframe src="${humming}"></iframe>`), SILENT),
        'through Web Audio',
      ],
      'nor one in a tab that a link has opened': [
        one(on(`<a href="${humming}" target=_blank>Join</a>`), 'I click "Join"', 'I switch to tab 2', SILENT),
        'through Web Audio',
      ],
      'nor one in a frame of another site': [
        one(
          on(
            `<iframe></iframe><script>document.querySelector('iframe').src = 'http://localhost:' + location.port + '${humming}'</script>`,
          ),
          SILENT,
        ),
        'through Web Audio',
      ],
      'nor an empty player where Web Audio cannot be watched': [
        { '1 web @browser:webkit': [on('<audio id=x></audio>'), SILENT] },
        'cannot tell here whether the page plays its sound through Web Audio',
      ],
      'with "for", a sound is heard that falls between two looks': [
        one(
          on(`<audio id=x></audio><script>const player = x; x.muted = true; ${tone}
            const seen = setInterval(() => document[Symbol.for('kraken.screen')] && (clearInterval(seen), beepAtNextLook()), 50);
            function beepAtNextLook() {
              const engine = document[Symbol.for('kraken.screen')];
              let looks = 0;
              document[Symbol.for('kraken.screen')] = { ...engine, call(json) {
                if (json.includes('listenTo') && ++looks === 2) { x.muted = false; setTimeout(() => (x.muted = true), 300); }
                return engine.call(json);
              } };
            }</script>`),
          `${SILENT} for 20 seconds`,
        ),
        'can still be heard',
      ],
      'and a silent player stays silent': [one(file('player.muted = true'), `${SILENT} for 3 seconds`)],
      'a live call plays and is heard': [one(call(), patiently(PLAYS), patiently(HEARD))],
      'a live call is not still': [one(call(), patiently(PLAYS), STILL), 'playing'],
      'a live call is not silent': [one(call(), patiently(HEARD), SILENT), 'heard'],
      'disabled tracks are still and silent': [one(call(disabled), patiently(STILL), patiently(SILENT))],
      'a disabled camera does not play': [one(call(disabled), PLAYS), /does not change|for a moment/],
      'a disabled microphone is not heard': [one(call(disabled), HEARD), 'is silent'],
      'a muted player is not heard': [one(call('x.muted = true'), HEARD), 'is muted'],
      'a paused video does not play': [one(call('x.pause()'), PLAYS), 'is paused'],
      'a hidden video does not play': [one(call('x.hidden = true'), PLAYS), 'is hidden'],
      'a missing video is not still': [one(on('a'), STILL), 'No element matches'],
      'what is no video is not still': [one(on('<p id=x>a'), STILL), 'is not a video'],
      'what is no player is not silent': [one(on('<p id=x>a'), SILENT), 'is no audio or video element'],
    },
    setUp,
  );
});
