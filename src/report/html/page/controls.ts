import { formatDuration } from '../../../common/text/phrases.js';
import { h } from './dom.js';
import type { Moment } from './moment.js';

/** A test that took less than this is played back slowly enough to follow. */
const SHORTEST_PLAYBACK = 5000;

export function controls(moment: Moment, zoom: (factor: number) => void): HTMLElement {
  const length = moment.end - moment.start;
  let frame: number | undefined;
  const play = h(
    'button',
    { class: 'play', onclick: () => (frame === undefined ? start() : stop()) },
    'Play',
  );
  const clock = h('input', {
    type: 'range',
    min: 0,
    max: 200,
    'aria-label': 'Clock',
    oninput: () => moment.seek(moment.start + (length * clock.valueAsNumber) / 200),
  });
  const readout = h('span', { class: 'time' });

  function stop(): void {
    if (frame !== undefined) cancelAnimationFrame(frame);
    frame = undefined;
    play.textContent = 'Play';
  }
  function start(): void {
    if (moment.time >= moment.end) moment.seek(moment.start);
    play.textContent = 'Pause';
    let last = performance.now();
    const tick = (): void => {
      const now = performance.now();
      moment.seek(moment.time + (now - last) * Math.min(1, length / SHORTEST_PLAYBACK));
      last = now;
      if (moment.time < moment.end && play.isConnected) frame = requestAnimationFrame(tick);
      else stop();
    };
    frame = requestAnimationFrame(tick);
  }

  moment.follow(() => {
    clock.valueAsNumber = moment.percent(moment.time) * 2;
    readout.textContent = `${formatDuration(moment.time - moment.start)} of ${formatDuration(length)}`;
    clock.setAttribute('aria-valuetext', readout.textContent);
  });
  const key = (kind: string, text: string): HTMLElement =>
    h('span', {}, h('i', { class: `key ${kind}` }), text);
  return h(
    'div',
    { class: 'controls' },
    play,
    clock,
    readout,
    h(
      'span',
      { class: 'legend dim' },
      key('working', 'working'),
      key('waiting', 'waiting'),
      key('signal', 'signal'),
      key('unread', 'never read'),
      key('checkpoint', 'checkpoint'),
    ),
    h('button', { 'aria-label': 'Zoom out', onclick: () => zoom(0.5) }, '−'),
    h('button', { 'aria-label': 'Zoom in', onclick: () => zoom(2) }, '+'),
  );
}
