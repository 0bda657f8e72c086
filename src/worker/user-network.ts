import { StepError } from '../common/errors/step-errors.js';
import { quote } from '../common/text/phrases.js';
import type { NetworkState } from '../protocol/network.js';
import type { Network } from '../steps/network-api.js';

/** `change` gets the part of the state that is to be different, or undefined for the usual state. */
export function userNetwork(
  change: (state: NetworkState | undefined, cuts?: boolean) => Promise<void>,
): Network {
  const refuse = (message: string): Promise<never> => Promise.reject(new StepError(message));
  return {
    goOffline: () => change({ offline: true }),
    goOnline: () => change({ offline: false }),
    dropConnections: () => change({}, true),
    hold: (direction) =>
      [undefined, 'incoming', 'outgoing'].includes(direction)
        ? change({
            ...(direction !== 'outgoing' && { holdsIncoming: true }),
            ...(direction !== 'incoming' && { holdsOutgoing: true }),
          })
        : refuse(
            `Traffic cannot be held as ${quote(String(direction))}. Give "incoming", "outgoing" or nothing.`,
          ),
    release: () => change({ holdsIncoming: false, holdsOutgoing: false }),
    delay: (delay) =>
      Number.isFinite(delay) && delay >= 0
        ? change({ delay })
        : refuse(`Traffic cannot be delayed by ${delay} ms. Give 0 or more.`),
    limitBandwidth: (bandwidth) =>
      Number.isFinite(bandwidth) && bandwidth > 0
        ? change({ bandwidth })
        : refuse(`The bandwidth cannot be ${bandwidth} kbit/s. Give more than 0, or hold the traffic.`),
    restore: () => change(undefined),
  };
}
