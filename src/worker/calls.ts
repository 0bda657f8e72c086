// WebRTC does not use the link. A network step must not seem to work while a call goes on untouched.
import { setTimeout as delay } from 'node:timers/promises';
import { StepError } from '../common/errors/step-errors.js';
import type { PageEvent } from '../protocol/log-events.js';
import { describeNetwork, type NetworkState } from '../protocol/network.js';
import type { BrowserControls } from '../screen/driver/browser-controls.js';

const SIGN = 'kraken: a call is connected';
/** In milliseconds: the time between two signs, and the longest that a busy page may take over one. */
const [PAUSE, LONGEST_PAUSE] = [250, 1500];

/** Runs in each new page, and so stands alone. A page that goes away could not say that its call has ended, so it repeats that it has not. */
function signalCalls(sign: string, pause: number): void {
  if (typeof RTCPeerConnection === 'undefined') return;
  const [log, repeat] = [console.debug.bind(console), setInterval.bind(window)];
  const { prototype } = RTCPeerConnection;
  const known = new WeakSet<RTCPeerConnection>();
  prototype.setRemoteDescription = new Proxy(Reflect.get(prototype, 'setRemoteDescription'), {
    apply(original, call: RTCPeerConnection, args: unknown[]): unknown {
      const tell = (): void => {
        if (call.connectionState === 'connected') log(sign);
        if (call.connectionState === 'closed') clearInterval(timer);
      };
      const timer = known.has(call) ? undefined : repeat(tell, pause);
      if (timer) call.addEventListener('connectionstatechange', tell);
      known.add(call);
      return Reflect.apply(original, call, args);
    },
  });
}

export const SIGNAL_CALLS = `() => (${signalCalls.toString()})('${SIGN}', ${PAUSE})`;

/** For a change that does not do to a call what it does to other connections. */
export function warningForCall(
  { holdsIncoming, holdsOutgoing }: NetworkState,
  cuts: boolean,
): string | undefined {
  if (cuts)
    return 'Dropping connections does not cut the WebRTC call that this user is in. To interrupt it, go offline or hold the traffic.';
  return Boolean(holdsIncoming) === Boolean(holdsOutgoing)
    ? undefined
    : 'A hold of one direction stops the WebRTC call that this user is in both ways.';
}

export const isSignOfCall = (event: PageEvent): boolean => event.kind === 'console' && event.text === SIGN;

export class Calls {
  #lastSign = 0;

  note(): void {
    this.#lastSign = Date.now();
  }

  async isAnyConnected(): Promise<boolean> {
    const start = Date.now();
    while (this.#lastSign < start && Date.now() - this.#lastSign < LONGEST_PAUSE) await delay(20);
    return this.#lastSign >= start;
  }
}

/** What is wrong with a call in this state of the network, if it would go on as before. */
export function untouchedCall(
  state: NetworkState,
  { callsObey }: BrowserControls,
  browser: string,
): StepError | undefined {
  const slowness = { delay: state.delay, bandwidth: state.bandwidth };
  const ignored = callsObey === 'all' ? '' : describeNetwork(callsObey === 'loss' ? slowness : state);
  return ignored === ''
    ? undefined
    : new StepError(
        `This user is in a WebRTC call, which in ${browser} goes on untouched while the network is set to "${ignored}".\nGive this user a current Chrome, with @browser:chrome.`,
      );
}
