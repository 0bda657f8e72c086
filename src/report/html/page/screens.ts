import { formatDuration } from '../../../common/text/phrases.js';
import type { PageUser } from '../page-data.js';
import { fileUrl, h, replace, userStyle } from './dom.js';
import { stepAt, type Moment } from './moment.js';

function screen(user: PageUser, index: number, moment: Moment): HTMLElement {
  const doing = h('span', { class: 'dim' });
  const age = h('small', { class: 'time' });
  const image = h('img', { loading: 'lazy', alt: `The screen of user ${user.id}` });
  const link = h('a', { target: '_blank' }, image);
  const blank = h('span', { class: 'dim' }, user.platform === 'api' ? 'No screen' : 'No picture yet');
  const frame = h('div', { class: 'frame' });
  const figure = h(
    'figure',
    { class: `card screen ${user.platform}`, style: userStyle(index) },
    h('figcaption', {}, h('b', {}, `user ${user.id}`), doing, age),
    frame,
  );
  let shown: string | null | undefined;
  moment.follow(() => {
    doing.textContent = doing.title =
      (user === moment.user ? moment.step : stepAt(user, moment.time))?.text ?? '';
    figure.classList.toggle('chosen', user === moment.user);
    const { path = null, time = moment.time } =
      user.pictures.findLast((picture) => picture.time <= moment.time) ?? {};
    age.textContent = moment.time - time >= 1000 ? `taken ${formatDuration(moment.time - time)} earlier` : '';
    if (path === shown) return;
    if (path) image.src = link.href = fileUrl(path);
    if (!path || !shown) replace(frame, path ? link : blank);
    shown = path;
  });
  return figure;
}

/** Every user's screen at the chosen moment, side by side. */
export function screens(users: PageUser[], moment: Moment): HTMLElement {
  const columns = Math.max(2, users.length <= 4 ? users.length : 4);
  return h(
    'section',
    { class: 'screens', 'aria-label': 'Screens', style: `--columns:${columns}` },
    users.map((user, index) => screen(user, index, moment)),
  );
}
