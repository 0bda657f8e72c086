// Socket.IO, Yjs with CodeMirror, and simple-peer. Each test has a twin in which the app is broken.
import { fileURLToPath } from 'node:url';
import { runCases } from '../support/cases.js';

const meet = (name) => `I wait for all users at "${name}"`;

function chat(query) {
  const enter = [`I navigate to page "/chat?${query}"`, 'I should see "Connected"', meet('in')];
  const say = (text) => [`I fill in "Message" with "${text}"`, 'I click "Send"', `I should see "${text}"`];
  return {
    '1 web': [...enter, ...say('Before'), meet('offline'), ...say('Meanwhile'), meet('said')],
    '2 web': [
      ...enter,
      'I should see "Before"',
      'I go offline',
      'I should see "Disconnected"',
      meet('offline'),
      meet('said'),
      'I should not see "Meanwhile"',
      'I go online',
      'I should see "Meanwhile"',
    ],
  };
}

function editor(query) {
  const edits = (name, text) => [
    `I navigate to page "/editor?${query}&name=${name}"`,
    'I should see "Synced"',
    'I hold my network traffic',
    meet('held'),
    'I click ".cm-content"',
    `I enter text "${text}"`,
    meet('edited'),
    `the ".cm-content" element should not contain "${text === 'red' ? 'blue' : 'red'}"`,
    meet('apart'),
    'I release my network traffic',
    'all users should see the same ".cm-content" ignoring ".cm-ySelectionCaret"',
    ...['red', 'blue'].map((word) => `the ".cm-content" element should contain "${word}"`),
  ];
  return { '1 web': edits('Ana', 'red'), '2 web': edits('Ben', 'blue') };
}

const PLAYS = 'the "#remote" video should be playing';
const STOPS = 'the "#remote" video should not be playing';
function call(query, first, second) {
  const join = ['I should see "In a call" within 20 seconds', `${PLAYS} within 20 seconds`, meet('talking')];
  return {
    '1 web': [meet('ready'), `I navigate to page "/call?${query}&calls"`, ...join, ...first],
    '2 web': [
      `I navigate to page "/call?${query}"`,
      'I should see "Ready"',
      meet('ready'),
      ...join,
      ...second,
    ],
  };
}
const LOST = 'I should see "Connection lost" within 15 seconds';

runCases(
  {
    'a Socket.IO chat reconnects and catches up': [chat('room=a')],
    'a chat that does not reconnect fails': [chat('room=b&noReconnect'), '"Meanwhile" is not on the screen'],
    'two Yjs editors converge after crossed edits': [editor('room=c')],
    'editors that apply edits as they come fail': [
      editor('room=d&naive'),
      ...Array(2).fill('- redblue\n  + bluered'),
    ],
    'a call carries video and sound, stops in a hold, and notices a loss': [
      call(
        'room=e',
        [
          meet('heard'),
          'I hold my network traffic',
          STOPS,
          meet('frozen'),
          'I release my network traffic',
          `${PLAYS} within 20 seconds`,
          meet('back'),
          'I go offline',
          LOST,
        ],
        [
          'I should hear "#remote" within 10 seconds',
          meet('heard'),
          STOPS,
          'I should not hear "#remote"',
          meet('frozen'),
          `${PLAYS} within 20 seconds`,
          meet('back'),
          LOST,
        ],
      ),
    ],
    'a call that does not notice a loss fails': [
      call('room=f&careless', ['I go offline'], [STOPS, 'I should see "Connection lost" within 8 seconds']),
      'is not on the screen',
    ],
    'a call whose tracks have stopped fails': [
      call(
        'room=g',
        ['I click "Stop tracks"', meet('stopped'), `${STOPS} within 1 second`],
        [meet('stopped'), STOPS, `${PLAYS} within 1 second`],
      ),
      'is still playing',
      'shows a picture that does not change',
    ],
    'a muted call is not heard': [
      call(
        'room=h',
        ['I click "Mute"', meet('muted'), 'I should not hear "#remote" within 1 second'],
        [meet('muted'), 'I should not hear "#remote"', 'I should hear "#remote" within 1 second'],
      ),
      'can still be heard',
      'is silent',
    ],
  },
  () => ({
    args: ['--screenshots', 'off'],
    files: {
      'kraken.config.json': {
        webServer: {
          command: `node "${fileURLToPath(new URL('realtime/server.js', import.meta.url))}"`,
          url: 'http://127.0.0.1:{port}',
        },
      },
    },
  }),
);
