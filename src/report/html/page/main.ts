import type { PageData } from '../page-data.js';
import { h, replace } from './dom.js';
import { header } from './header.js';
import { overview } from './overview.js';
import { testView } from './test-view.js';

const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as PageData;
const main = h('main');
const home = overview(data);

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

document.body.append(header(data.startedAt), main);
addEventListener('hashchange', () => {
  route();
  scrollTo(0, 0);
  main.querySelector('h1')?.focus();
});
route();
