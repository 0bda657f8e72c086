// The floor of the conversations and of a room: only what the browser must do, sent straight to its DevTools socket. There is no
// driver, Cucumber, signal file, log or report, and nothing waits for an element or confirms an action.
// node bench/browser-alone.js conversations|room browser count url folder
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';
import { BrowserSocket } from '../dist/common/browser-socket.js';
import { chromiumFlags } from '../dist/devices/web/chromium-flags.js';
import { openContext } from '../dist/devices/web/chromium-contexts.js';

const [work, binary, size, url, folder] = process.argv.slice(2);
const [isCrowd, count] = [work === 'room', Number(size)];
const viewport = { width: 1200, height: 757 };
let pictures = 0;

async function launch(name) {
  const flags = [`--user-data-dir=${join(folder, name)}`, '--remote-debugging-port=0'];
  const child = spawn(binary, [...chromiumFlags({ viewport }, binary), ...flags]);
  for await (const line of createInterface(child.stderr)) {
    const [address] = /ws:\S+/.exec(line) ?? [];
    if (!address) continue;
    const [devtools, loads] = [await BrowserSocket.connect(address), new Map()];
    devtools.onEvent = (method, _params, session) =>
      method === 'Page.loadEventFired' && loads.get(session)?.();
    return { child, devtools, loads };
  }
  throw new Error('The browser did not start.');
}

async function playUser({ devtools, loads }, room, play) {
  const context = {};
  const targetId = await openContext(context, devtools, viewport, {});
  const { sessionId } = await devtools.send('Target.attachToTarget', { targetId, flatten: true });
  const send = (method, params) => devtools.send(method, params, sessionId);
  const evaluate = async (expression) =>
    (await send('Runtime.evaluate', { expression, returnByValue: true, awaitPromise: true })).result.value;
  const picture = async () => {
    if (isCrowd) return;
    const take = () => send('Page.captureScreenshot', { optimizeForSpeed: true });
    // A page that has not been drawn yet gives none.
    const { data } = await take().catch(() => evaluate('new Promise(requestAnimationFrame)').then(take));
    writeFileSync(join(folder, `${++pictures}.png`), Buffer.from(data, 'base64'));
  };
  const click = async (selector) => {
    const { x, y } = await evaluate(`document.querySelector('${selector}').getBoundingClientRect().toJSON()`);
    for (const type of ['mousePressed', 'mouseReleased'])
      await send('Input.dispatchMouseEvent', { type, x: x + 5, y: y + 5, button: 'left', clickCount: 1 });
  };
  const say = async (text, onSent) => {
    await click('#message');
    await picture();
    for (const key of text)
      for (const type of ['keyDown', 'keyUp']) await send('Input.dispatchKeyEvent', { type, key, text: key });
    await picture();
    await click('#send');
    onSent?.();
    await picture();
  };
  const see = async (text) => {
    while (!(await evaluate(`document.querySelector('#messages').innerText`)).includes(text))
      if (isCrowd) await delay(100);
    await picture();
  };

  await send('Page.enable');
  const loaded = new Promise((resolve) => loads.set(sessionId, resolve));
  await Promise.all([send('Page.navigate', { url: room }), loaded]);
  await picture();
  await play({ say, see });
  if (!isCrowd) await devtools.send('Target.disposeBrowserContext', context);
}

function signal() {
  let send;
  return Object.assign(new Promise((resolve) => (send = resolve)), { send });
}

async function converse([first, second], room) {
  const [sent, replied] = [signal(), signal()];
  await Promise.all([
    playUser(first, room, async ({ say, see }) => {
      await say('Hello', sent.send);
      await replied;
      await see('Welcome');
    }),
    playUser(second, room, async ({ say, see }) => {
      await sent;
      await see('Hello');
      await say('Welcome', replied.send);
    }),
  ]);
}

function meetingPoint() {
  const all = signal();
  let arrived = 0;
  return () => (++arrived === count && all.send(), all);
}

function crowd([browser]) {
  const [allAreIn, allHaveSent] = [meetingPoint(), meetingPoint()];
  const play = (_, index) =>
    playUser(browser, url, async ({ say, see }) => {
      await allAreIn();
      await say(`Hello from ${index + 1}.`);
      await allHaveSent();
      for (const user of [1, count]) await see(`Hello from ${user}.`);
    });
  return Promise.all(Array.from({ length: count }, play));
}

// These are the quickest ways: a browser for each of two users, and one for a whole crowd.
const browsers = await Promise.all((isCrowd ? ['all'] : ['first', 'second']).map(launch));
try {
  if (isCrowd) await crowd(browsers);
  else for (let index = 0; index < count; index++) await converse(browsers, `${url}-${index}`);
} finally {
  for (const { devtools } of browsers) devtools.send('Browser.close').catch(() => undefined);
  await Promise.all(browsers.map(({ child }) => once(child, 'exit')));
}
