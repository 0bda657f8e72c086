import type { PageEvent, Traffic } from '../protocol/log-events.js';
import { maskSecretFields } from '../values/secret-fields.js';
import type { UserContext } from './user-context.js';

/** For each of a user's two kinds of page event, in one test. */
const MOST_EVENTS = 1000;
const LONGEST_TRAFFIC_TEXT = 2000;

/** Gives a function that logs what a user's pages do, up to a limit. */
export function pageEventLogger({ channel, mask }: UserContext): (event: PageEvent) => void {
  const counts = { messages: 0, traffic: 0 };
  return (event) => {
    const kind = event.kind === 'traffic' ? 'traffic' : 'messages';
    if (++counts[kind] <= MOST_EVENTS)
      channel.emit({ type: 'page', ...(event.kind === 'traffic' ? shortened(event, mask) : event) });
    else if (counts[kind] === MOST_EVENTS + 1)
      channel.emit({
        type: 'page',
        kind: 'console',
        level: 'warning',
        text: `Kraken keeps only the first ${MOST_EVENTS} ${kind === 'traffic' ? 'requests and network messages' : 'console messages and failed requests'}.`,
        ...(kind === 'traffic' && { endsTraffic: true }),
      });
  };
}

/** Masked before it is cut, since half a secret would not be recognised. */
function shortened(traffic: Traffic, mask: UserContext['mask']): Traffic {
  // A secret that starts within the kept part ends long before this.
  const text = traffic.text && maskSecretFields(mask(traffic.text.slice(0, 10 * LONGEST_TRAFFIC_TEXT)));
  const isCut =
    text !== undefined &&
    (text.length > LONGEST_TRAFFIC_TEXT || (traffic.text ?? '').length > 10 * LONGEST_TRAFFIC_TEXT);
  const address = maskSecretFields(traffic.address);
  return isCut
    ? { ...traffic, address, text: text.slice(0, LONGEST_TRAFFIC_TEXT), isPartial: true }
    : { ...traffic, address, text };
}
