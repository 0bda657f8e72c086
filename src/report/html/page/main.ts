import type { PageData } from '../page-data.js';
import { h, replace } from './dom.js';
import { overview } from './overview.js';
import { testView } from './test-view.js';

const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as PageData;
const main = h('main');
const home = overview(data);

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
}

function route(): void {
  const query = new URLSearchParams(location.hash.slice(1));
  const test = data.tests.find(({ id }) => id === query.get('test'));
  replace(
    main,
    test
      ? testView(data, test, Number(query.get('attempt') ?? test.shown), query.get('users') !== 'all')
      : home,
  );
  document.title = test ? `${test.name} · Kraken report` : 'Kraken report';
}

document.body.append(
  h(
    'header',
    { class: 'top' },
    h('a', { href: '#', class: 'brand' }, 'Kraken'),
    h('span', { class: 'dim' }, new Date(data.startedAt).toLocaleString()),
    h('button', { onclick: switchTheme }, 'Light / dark'),
  ),
  main,
);
addEventListener('hashchange', () => {
  route();
  scrollTo(0, 0);
  main.querySelector('h1')?.focus();
});
route();
