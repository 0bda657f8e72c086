import { expect, test } from 'vitest';
import { runCases } from '../support/cases.js';
import { site } from '../support/site.js';

/** Two peers in one page. "Send" says whether a message of 20 KB took over a second. */
const PAGE = `<button id=start>Call</button><button onclick="setTimeout(start.onclick, 1500)">Call later</button><button id=send>Send</button><button id=end>Hang up</button><p id=state></p><script>
  start.onclick = async () => {
    await navigator.mediaDevices.getUserMedia({ audio: true });
    const [a, b] = [new RTCPeerConnection(), new RTCPeerConnection()];
    for (const [one, other] of [[a, b], [b, a]]) one.onicecandidate = ({ candidate }) => other.addIceCandidate(candidate);
    const [out, into] = [a, b].map((peer) => peer.createDataChannel('', { negotiated: true, id: 0 }));
    out.onopen = () => (state.textContent = 'Connected');
    send.onclick = () => out.send(String(Date.now()).padEnd(20000));
    into.onmessage = ({ data }) => (state.textContent = Date.now() - data > 1000 ? 'Came late' : 'Came soon');
    end.onclick = () => [a, b].forEach((peer) => peer.close());
    await a.setLocalDescription(); await b.setRemoteDescription(a.localDescription);
    await b.setLocalDescription(); await a.setRemoteDescription(b.localDescription);
  }</script>`;
const OPEN = ['I navigate to page "/"', 'I grant the "microphone" permission'];
const CALL = ['I click "Call"', 'I should see "Connected" within 30 seconds'];
const LATE = ['I click "Send"', 'I should see "Came late" within 60 seconds'];
const UNTOUCHED = /in a WebRTC call, which in Firefox \d+ goes on untouched/;
const inFirefox = (...steps) => ({ '1 web @browser:firefox': [...OPEN, ...steps] });

const run = runCases(
  {
    'a delay reaches a call': [
      { '1 web': [...OPEN, ...CALL, 'I delay my network traffic by 1100 ms', ...LATE] },
    ],
    'a limit reaches a call': [
      { '1 web': [...OPEN, ...CALL, 'I limit my bandwidth to 100 kbit/s', ...LATE] },
    ],
    'dropping leaves a call': [
      { '1 web': [...OPEN, ...CALL, 'I drop my connections', 'I hold my incoming traffic'] },
    ],
    'in Firefox, going offline during a call fails': [inFirefox(...CALL, 'I go offline'), UNTOUCHED],
    'so does a call that begins during a hold': [
      inFirefox('I hold my network traffic', ...CALL, 'I should see "Never" within 30 seconds'),
      UNTOUCHED,
    ],
    'and one that connects after the last step': [
      {
        ...inFirefox(
          'I hold my network traffic',
          'I click "Call later"',
          'I send a signal to user 2 containing "asked"',
        ),
        '2 api': ['I wait for a signal containing "asked"', 'I wait for 8 seconds'],
      },
      UNTOUCHED,
    ],
    'after the call, Firefox can go offline': [inFirefox(...CALL, 'I click "Hang up"', 'I go offline')],
  },
  async () => ({ args: ['--base-url', await site({ '/': PAGE }), '--screenshots', 'off'] }),
);

test('dropping or a one-way hold warns during a call, and the signs of a call are not logged', () => {
  expect(run.result.test('dropping leaves a call').users[0].warnings).toEqual([
    expect.stringContaining('does not cut the WebRTC call'),
    expect.stringContaining('both ways'),
  ]);
  expect(JSON.stringify(run.result.events())).not.toContain('a call is connected');
});
