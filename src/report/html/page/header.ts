import { h } from './dom.js';

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
}

export function header(date: string): HTMLElement {
  return h(
    'header',
    { class: 'top' },
    h('a', { href: '#', class: 'brand' }, 'Kraken'),
    h('span', { class: 'dim' }, new Date(date).toLocaleString()),
    h('button', { onclick: switchTheme }, 'Light / dark'),
  );
}
