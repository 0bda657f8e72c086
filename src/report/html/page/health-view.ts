import { formatDuration } from '../../../common/text/phrases.js';
import type { Health } from '../../health.js';
import { h, table, testLink, time, type Child } from './dom.js';

export function healthView(health: Health): HTMLElement {
  const link = (test: string): HTMLElement => h('a', { href: testLink(test) }, test);
  const part = (title: string, rows: Child[][]): Child =>
    rows.length > 0 && h('div', { class: 'card pad' }, h('h3', {}, title), table(rows, false));
  const violations = health.accessibility.flatMap(({ address, violations: found }) =>
    found.map(({ help, impact, targets }) => [
      [`${help} (${impact})`, h('div', { class: 'dim' }, `${address}: ${targets.join(', ')}`)],
    ]),
  );
  return h(
    'section',
    {},
    h('h2', {}, `Suite health: ${health.score} of 100`),
    h(
      'div',
      { class: 'parts' },
      Object.entries(health.parts).map(([name, value]) =>
        h(
          'div',
          { class: 'card pad' },
          h('b', {}, `${Math.floor(value * 100)}%`),
          h(
            'span',
            { class: 'dim' },
            name === 'sleeps' ? `awake (${formatDuration(health.slept)} slept)` : name,
          ),
        ),
      ),
    ),
    h(
      'div',
      { class: 'columns' },
      part(
        'Slowest tests',
        health.slowestTests.map(({ test, duration }) => [link(test), time(duration)]),
      ),
      part(
        'Slowest steps',
        health.slowestSteps.map(({ step, file, line, duration }) => [
          [step, h('div', { class: 'dim' }, `${file}:${line}`)],
          time(duration),
        ]),
      ),
      part(
        'Flaky tests',
        health.flaky.map(({ test, failed, attempts }) => [link(test), `failed ${failed} of ${attempts}`]),
      ),
      part(
        'Brittle selectors',
        health.brittleSelectors.map(({ file, line, message }) => [
          [message, h('div', { class: 'dim' }, `${file}:${line}`)],
        ]),
      ),
      part('Accessibility', violations),
    ),
  );
}
