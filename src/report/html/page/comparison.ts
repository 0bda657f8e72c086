import type { Comparison } from '../../../protocol/log-events.js';
import { fileUrl, h, replace, type Child } from './dom.js';

const picture = (path: string, alt: string): HTMLElement =>
  h('img', { src: fileUrl(path), alt, loading: 'lazy' });

export function figure(path: string, label: string): HTMLElement {
  return h(
    'figure',
    {},
    h('figcaption', {}, label),
    h('a', { href: fileUrl(path), target: '_blank' }, picture(path, label)),
  );
}

function slider({ labels, first, second }: Comparison): Child {
  const upper = h('div', { class: 'upper' }, picture(first, labels[0]));
  const stack = h('div', { class: 'stack' }, picture(second, labels[1]), upper);
  const move = ({ target }: Event): void =>
    stack.style.setProperty('--split', `${(target as HTMLInputElement).value}%`);
  stack.append(
    h('input', {
      type: 'range',
      min: 0,
      max: 100,
      step: 0.5,
      value: 50,
      'aria-label': `How much is shown of: ${labels[0]}`,
      oninput: move,
    }),
  );
  return h(
    'figure',
    { class: 'slider' },
    h('figcaption', {}, h('span', {}, labels[0]), h('span', {}, labels[1])),
    stack,
  );
}

/** Two pictures and their difference, in the view that the reader chooses. */
export function comparisonView(comparison: Comparison): HTMLElement {
  const { labels, first, second, difference } = comparison;
  const views: Record<string, () => Child> = {
    'Side by side': () => [
      figure(first, labels[0]),
      figure(second, labels[1]),
      figure(difference, 'Difference'),
    ],
    Slider: () => slider(comparison),
    Difference: () => figure(difference, 'Changes are red'),
  };
  const shown = h('div', { class: 'pictures' });
  const buttons = Object.keys(views).map((name) => h('button', { onclick: () => choose(name) }, name));
  function choose(name: string): void {
    for (const button of buttons) button.setAttribute('aria-pressed', String(button.textContent === name));
    replace(shown, views[name]?.());
  }
  choose('Side by side');
  return h('div', { class: 'comparison' }, h('div', { class: 'tabs' }, buttons), shown);
}
