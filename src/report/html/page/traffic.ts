import { formatDuration, quote } from '../../../common/text/phrases.js';
import { describeNetwork } from '../../../protocol/network.js';
import type { TextJourney } from '../../follow-text.js';
import type { Trace } from '../../result-types.js';
import type { PageUser } from '../page-data.js';
import { h, table, type Child } from './dom.js';
import { Moment } from './moment.js';

const MOST_ROWS = 200;

/** A user's requests and messages, in both directions. */
export function trafficTable(traces: Trace[], start: number): Child {
  const all = traces.filter((trace) => trace.kind === 'traffic');
  const rows = all
    .slice(-MOST_ROWS)
    .map(({ time, direction, channel, method, address, code, text, bytes, isPartial, isClosed }) => [
      h('span', { class: 'dim' }, formatDuration(Math.max(0, time - start))),
      h('b', {}, isClosed ? '✕ closed' : direction === 'sent' ? '↑ sent' : '↓ received'),
      [
        h(
          'span',
          { class: 'dim' },
          [method ?? channel, address.replace(/^\w+:\/\//, ''), code, bytes && `${bytes} bytes`]
            .filter(Boolean)
            .join(' '),
        ),
        text && h('code', { tabindex: 0 }, text, isPartial && ' …'),
      ],
    ]);
  return (
    rows.length > 0 && [
      all.length > MOST_ROWS && h('p', { class: 'dim' }, `The last ${MOST_ROWS} of ${all.length}.`),
      h('div', { class: 'traffic', tabindex: 0 }, table(rows, false)),
    ]
  );
}

/** Whether a text that a user did not see left its sender, and whom it reached. */
export function journeyTable({ text, users }: TextJourney): Child {
  const cell = (way: string | undefined): Child =>
    way === undefined ? h('span', { class: 'dim' }, 'no') : way;
  return h(
    'div',
    { class: 'journey' },
    h('h3', {}, `Where ${quote(text)} went`),
    table([
      ['User', 'Its page sent it', 'Its page received it', 'Its network since then'],
      ...users.map(({ id, sent, received, network = 'as usual' }) => [
        h('b', {}, `user ${id}`),
        cell(sent),
        cell(received),
        network,
      ]),
    ]),
  );
}

/** Strips along a lane, where the user's network was not as usual, and marks where its connections were dropped. */
export function networkStrips({ network = [] }: PageUser, moment: Moment): Child {
  const strips = network.map(({ time, state }, index) => {
    const [label, left] = [describeNetwork(state), moment.percent(time)];
    const width = moment.percent(network[index + 1]?.time ?? moment.end) - left;
    const kind = state.offline ? 'offline' : state.holdsIncoming || state.holdsOutgoing ? 'held' : 'slow';
    return (
      label &&
      h('span', { class: `network ${kind}`, style: `left:${left}%;width:${width}%`, title: label }, label)
    );
  });
  const marks = network
    .filter(({ isDropped }) => isDropped)
    .map(({ time }) =>
      h(
        'span',
        { class: 'network dropped', style: `left:${moment.percent(time)}%`, title: 'connections dropped' },
        '✕',
      ),
    );
  return [strips, marks];
}
