import { formatProblem } from '../../../common/errors/problem.js';
import { count, firstLine, formatDuration } from '../../../common/text/phrases.js';
import { failuresOf } from '../../failure-order.js';
import type { PageData, PageTest } from '../page-data.js';
import { code, h, mark, replace, testLink, time, tone } from './dom.js';
import { healthView } from './health-view.js';

const ORDER = ['failed', 'interrupted', 'flaky', 'not run', 'passed', 'skipped'];

function row(test: PageTest, longest: number): { element: HTMLElement; test: PageTest; words: string } {
  const attempt = test.attempts[test.shown];
  const [cause] = attempt ? failuresOf(attempt) : [];
  const users = [...new Set(test.platforms)]
    .map((platform) => `${test.platforms.filter((each) => each === platform).length} ${platform}`)
    .join(' + ');
  const element = h(
    'li',
    {},
    h(
      'a',
      { href: testLink(test.id), class: 'test' },
      mark(test.status),
      h(
        'span',
        { class: 'about' },
        h('b', {}, test.name),
        h('span', { class: 'dim' }, [test.id, users, ...test.tags].join(' · ')),
        cause &&
          h(
            'span',
            { class: `cause ${tone(test.status)}` },
            `user ${cause.user.id}: ${firstLine(cause.failure.message)}`,
            cause.failure.owner && ` · ${cause.failure.owner.team}`,
          ),
      ),
      attempt && [
        h('span', { class: 'meter' }, h('span', { style: `width:${(attempt.duration / longest) * 100}%` })),
        time(attempt.duration),
      ],
    ),
  );
  const scenarios = attempt?.users.flatMap((user) => user.scenarios.map(({ name }) => name)) ?? [];
  return { element, test, words: [element.textContent, ...scenarios].join(' ').toLowerCase() };
}

/** The run's verdicts, failures first, with search and filters. */
export function overview(data: PageData): HTMLElement {
  const longest = data.tests.reduce(
    (most, test) => Math.max(most, test.attempts[test.shown]?.duration ?? 0),
    1,
  );
  const rows = data.tests
    .toSorted((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status))
    .map((test) => row(test, longest));
  const groups = ORDER.map((status) => ({
    status,
    amount: data.tests.filter((test) => test.status === status).length,
  })).filter(({ amount }) => amount > 0);
  const list = h('ul', { class: 'card tests' });
  const found = h('p', { class: 'dim', role: 'status' });
  const search = h('input', {
    type: 'search',
    placeholder: 'Search names, files, tags, errors and owners',
    'aria-label': 'Search',
    oninput: () => show(),
  });
  let only = 'all';
  const filters = [{ status: 'all', amount: data.tests.length }, ...groups].map(({ status, amount }) =>
    h(
      'button',
      { 'data-status': status, onclick: () => ((only = status), show()) },
      `${amount} ${status === 'all' ? 'in all' : status}`,
    ),
  );

  function show(): void {
    const terms = search.value.toLowerCase().split(/\s+/);
    const shown = rows.filter(
      ({ test, words }) =>
        (only === 'all' || test.status === only) && terms.every((term) => words.includes(term)),
    );
    replace(
      list,
      shown.map(({ element }) => element),
    );
    list.hidden = shown.length === 0;
    found.textContent =
      shown.length === rows.length ? '' : `${count(shown.length, 'test')} of ${rows.length}`;
    for (const filter of filters) filter.setAttribute('aria-pressed', String(filter.dataset.status === only));
  }
  show();

  const ending = {
    finished: '',
    interrupted: ' · the run was interrupted',
    running: ' · the run did not end',
  }[data.state];
  return h(
    'div',
    { class: 'narrow' },
    h(
      'h1',
      { tabindex: -1 },
      groups.map(({ status, amount }) => `${amount} ${status}`).join(', ') || 'No tests',
    ),
    h('p', { class: 'dim' }, `${formatDuration(data.duration)} · seed ${data.seed}${ending}`),
    h(
      'div',
      { class: 'spread' },
      groups.map(({ status, amount }) => h('span', { class: tone(status), style: `flex:${amount}` })),
    ),
    data.problems.map((problem) =>
      h(
        'section',
        { class: 'card failure bad' },
        h('h2', {}, 'Kraken could not run'),
        code(formatProblem(problem)),
      ),
    ),
    h('div', { class: 'tools' }, search, filters),
    found,
    list,
    data.rerun && h('section', {}, h('h2', {}, 'Run the failures again'), code(data.rerun)),
    data.health && healthView(data.health),
  );
}
