import { formatDuration, nameUsers, quote } from '../../../common/text/phrases.js';
import type { SignalResult } from '../../result-types.js';
import type { PageStep, PageUser } from '../page-data.js';
import { h, mark, svg, tone, userStyle, type Child } from './dom.js';
import { stepsOf, type Moment } from './moment.js';
import { networkStrips } from './traffic.js';
import type { Lane } from './lanes.js';

/** In pixels, as in the style sheet. */
const LANE = 48;
const BAR = 26;

export function statusOf({ status, failure }: PageStep): string {
  return failure?.kind === 'blocked' ? 'blocked' : status;
}

function lane(user: PageUser, index: number, moment: Moment): HTMLElement {
  const steps = stepsOf(user).filter(({ status }) => status !== 'skipped');
  const bars = steps.map((step) => {
    const length = Math.max(step.end - step.start, 0.1);
    const label = `${step.text} · ${formatDuration(step.end - step.start)}`;
    return h(
      'button',
      {
        class: `bar ${tone(statusOf(step))}`,
        style: `left:${moment.percent(step.start)}%;width:${moment.percent(step.end) - moment.percent(step.start)}%`,
        title: label,
        'aria-label': `user ${user.id}, ${statusOf(step)}: ${label}`,
        onclick: () => moment.choose(user, step),
      },
      step.waits.map(({ start, end }) =>
        h('i', {
          class: 'wait',
          style: `left:${((start - step.start) / length) * 100}%;width:${((end - start) / length) * 100}%`,
        }),
      ),
      h('span', {}, step.text.replace(/^\S+ (I )?/, '')),
    );
  });
  // One stop for Tab in each lane; the arrow keys move within it.
  let current = bars[0];
  bars.forEach((bar) => (bar.tabIndex = bar === current ? 0 : -1));
  moment.follow(() => {
    const chosen = bars[steps.indexOf(moment.step as PageStep)];
    current?.removeAttribute('aria-current');
    if (!chosen || !current) return;
    current.tabIndex = -1;
    current = chosen;
    chosen.tabIndex = 0;
    chosen.setAttribute('aria-current', 'true');
  });
  const onkeydown = (event: KeyboardEvent): void => {
    const next =
      bars[
        bars.indexOf(event.target as HTMLButtonElement) + ({ ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? NaN)
      ];
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.click();
  };
  return h(
    'div',
    { class: 'lane', style: userStyle(index), role: 'group', 'aria-label': `user ${user.id}`, onkeydown },
    bars,
    networkStrips(user, moment),
  );
}

function arrow(signal: SignalResult, users: PageUser[], moment: Moment): Child {
  const row = (id: number | null): number => users.findIndex((user) => user.id === id);
  const [from, to] = [row(signal.from), row(signal.to)];
  const x = (time: number): string => `${moment.percent(time)}%`;
  const edge = (index: number, isLower: boolean): number =>
    index * LANE + LANE / 2 + (isLower ? BAR / 2 : -BAR / 2);
  const sent = signal.sent ?? signal.received ?? 0;
  if (signal.kind === 'checkpoint') {
    // A mark across the lane where the user passed it. Those of the users who met line up.
    const { received = NaN } = signal;
    const step =
      users[to] && stepsOf(users[to]).find(({ start, end }) => start <= received && received <= end);
    if (step?.status !== 'passed') return undefined;
    return svg(
      'line',
      { class: 'checkpoint', x1: x(step.end), x2: x(step.end), y1: to * LANE + 2, y2: (to + 1) * LANE - 2 },
      svg('title', {}, `Checkpoint ${quote(signal.text)}`),
    );
  }
  const isUnread = signal.received === undefined;
  const [y1, y2] = [from < 0 ? 0 : edge(from, to >= from), edge(to, to <= from)];
  const title = svg(
    'title',
    {},
    `${quote(signal.text)} to user ${signal.to}${isUnread ? ', never read' : ''}`,
  );
  return svg(
    'line',
    {
      class: isUnread ? 'signal unread' : 'signal',
      x1: x(sent),
      x2: x(signal.received ?? sent),
      y1,
      y2,
      'marker-end': isUnread ? 'url(#unread)' : 'url(#head)',
    },
    title,
  );
}

function ruler(moment: Moment): HTMLElement {
  const length = moment.end - moment.start;
  const magnitude = 10 ** Math.floor(Math.log10(length / 8));
  const interval = Math.max(
    1,
    ([1, 2, 5, 10].find((factor) => length / (factor * magnitude) <= 10) ?? 10) * magnitude,
  );
  const ticks = Array.from({ length: Math.ceil((length * 0.96) / interval) }, (_, index) => index * interval);
  return h(
    'div',
    { class: 'ruler', 'aria-hidden': 'true' },
    ticks.map((tick) => h('span', { style: `left:${(tick / length) * 100}%` }, formatDuration(tick))),
  );
}

const MOST_ARROWS = 2000;

/** A lane for each user on one clock. */
export function timeline(
  lanes: Lane[],
  signals: SignalResult[],
  moment: Moment,
): { element: Child; zoom: (factor: number) => void } {
  const users = lanes.map(({ user }) => user);
  const ids = new Set<number | null>([null, ...users.map(({ id }) => id)]);
  const drawn = signals.filter(
    ({ kind, from, to }) => ids.has(to) && (kind === 'checkpoint' || ids.has(from)),
  );
  const marker = (id: string, shape: SVGElement): SVGElement =>
    svg(
      'marker',
      {
        id,
        viewBox: '0 0 10 10',
        refX: 8,
        refY: 5,
        markerWidth: 10,
        markerHeight: 10,
        markerUnits: 'userSpaceOnUse',
        orient: 'auto',
      },
      shape,
    );
  const arrows = svg(
    'svg',
    { class: 'arrows', height: users.length * LANE, 'aria-hidden': 'true' },
    svg(
      'defs',
      {},
      marker('head', svg('path', { d: 'M0 1 9 5 0 9z' })),
      marker('unread', svg('circle', { cx: 5, cy: 5, r: 3.5 })),
    ),
    drawn.slice(0, MOST_ARROWS).map((signal) => arrow(signal, users, moment)),
  );
  const playhead = h('div', { class: 'playhead' });
  moment.follow(() => (playhead.style.left = `${moment.percent(moment.time)}%`));

  const drag = (event: PointerEvent): void => {
    if (event.buttons !== 1 || (event.type === 'pointerdown' && (event.target as Element).closest('.bar')))
      return;
    if (event.type === 'pointerdown') track.setPointerCapture(event.pointerId);
    if (!track.hasPointerCapture(event.pointerId)) return;
    const { left, width } = track.getBoundingClientRect();
    moment.seek(moment.start + ((event.clientX - left) / width) * (moment.end - moment.start));
  };
  const track = h(
    'div',
    { class: 'track', onpointerdown: drag, onpointermove: drag },
    ruler(moment),
    users.map((user, index) => lane(user, index, moment)),
    arrows,
    playhead,
  );
  const names = lanes.map(({ user, alike }, index) =>
    h(
      'div',
      { class: 'name', style: userStyle(index), title: nameUsers(alike) },
      h('b', {}, mark(user.status), ` user ${user.id}`),
      alike.length > 1
        ? h('span', { class: 'dim' }, `and ${alike.length - 1} alike`)
        : h('span', { class: 'dim', title: user.device }, user.device ?? user.platform),
    ),
  );

  const unread = signals.filter(({ kind, received }) => kind === 'signal' && received === undefined);

  let scale = 1;
  const zoom = (factor: number): void => {
    scale = Math.min(256, Math.max(1, scale * factor));
    track.style.width = `${scale * 100}%`;
    playhead.scrollIntoView({ inline: 'center', block: 'nearest' });
  };
  return {
    element: [
      h(
        'div',
        { class: 'timeline' },
        h('div', { class: 'names' }, names),
        h('div', { class: 'scroller' }, track),
      ),
      unread.length > 0 &&
        h(
          'p',
          { class: 'timeline-note dim' },
          `Never read: ${unread
            .slice(0, 10)
            .map(({ text, from, to }) => `${quote(text)} from user ${from} to user ${to}`)
            .join('; ')}${unread.length > 10 ? '; and more' : ''}`,
        ),
    ],
    zoom,
  };
}
