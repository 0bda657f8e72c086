// The page that `kraken compare` writes.
import { count, formatShare } from '../../../common/text/phrases.js';
import type { ComparedData, ComparedPair, PairName } from '../compared-data.js';
import { comparisonView, figure } from './comparison.js';
import { badge, h, table, type Child } from './dom.js';
import { header } from './header.js';

const AT_A_TIME = 30;

const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as ComparedData;

function placeOf({ test, file, line, user, scenario }: PairName): string {
  return test === undefined ? '' : `${test} › user ${user} › ${scenario} · ${file}:${line}`;
}

function pairCard(pair: ComparedPair): HTMLElement {
  const { name, nameBefore, share, isAboveThreshold, before, after, difference, remark } = pair;
  return h(
    'section',
    { class: 'card pad pair' },
    h(
      'h3',
      {},
      badge(
        isAboveThreshold ? 'failed' : share > 0 ? 'flaky' : 'passed',
        share > 0 ? formatShare(share) : 'same',
      ),
      name,
      h('span', { class: 'dim' }, placeOf(pair)),
    ),
    nameBefore && h('p', { class: 'dim' }, `Before: ${nameBefore}`),
    remark && h('p', {}, remark),
    before && after && difference
      ? comparisonView({ labels: ['Before', 'After'], first: before, second: after, difference })
      : h(
          'div',
          { class: 'pictures' },
          before && before !== after && figure(before, 'Before'),
          after && figure(after, before === after ? 'Before and after' : 'After'),
        ),
  );
}

/** A thousand cards with their pictures would be slow to open. */
function cards(pairs: ComparedPair[]): Child {
  const rest = pairs.slice(AT_A_TIME);
  const more = h('div');
  const showMore = (): void => more.replaceWith(h('div', {}, cards(rest)));
  if (rest.length > 0) more.append(h('button', { onclick: showMore }, `Show more, of ${rest.length}`));
  return [pairs.slice(0, AT_A_TIME).map(pairCard), more];
}

function list(title: string, isOpen: boolean, content: Child): HTMLElement {
  return h('details', { class: 'card pad list', open: isOpen }, h('summary', {}, title), content);
}

const [changed, same] = [
  data.pairs.filter(({ share }) => share > 0),
  data.pairs.filter(({ share }) => share === 0),
];
const above = changed.filter(({ isAboveThreshold }) => isAboveThreshold).length;
const oneSided = data.unpaired.filter(({ reason }) => reason !== 'no picture');
const neither = data.unpaired.filter(({ reason }) => reason === 'no picture');
const rows = (some: ComparedData['unpaired']): Child =>
  table(
    some.map((each) => [
      badge(each.reason === 'no picture' ? 'skipped' : 'flaky', each.reason),
      each.name,
      h('span', { class: 'dim' }, placeOf(each)),
    ]),
    false,
  );

document.body.append(
  header(data.createdAt),
  h(
    'main',
    {},
    h(
      'h1',
      {},
      data.pairs.length === 0
        ? 'Nothing could be paired'
        : `${changed.length} of ${count(data.pairs.length, 'picture')} changed`,
    ),
    h(
      'p',
      { class: 'dim' },
      `Before: ${data.before} · After: ${data.after}`,
      data.threshold > 0 && ` · ${above} above the threshold of ${data.threshold}%`,
    ),
    data.notes.map((note) => h('p', {}, badge('flaky', 'note'), ` ${note}`)),
    oneSided.length > 0 && list(`${oneSided.length} on one side only`, oneSided.length <= 10, rows(oneSided)),
    changed.length > 0 && [h('h2', {}, 'The largest changes first'), cards(changed)],
    same.length > 0 && [h('h2', {}, 'The rest'), list(`${same.length} unchanged`, false, cards(same))],
    neither.length > 0 &&
      list(`${count(neither.length, 'step')} with no picture in either run`, false, rows(neither)),
  ),
);
