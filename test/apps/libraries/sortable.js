import Sortable from 'sortablejs';
import { PRIORITIES, root, say } from './say.js';

root.innerHTML = ['native', 'pointer']
  .map(
    (id) =>
      `<h2>${id} list</h2><ul id="${id}">${PRIORITIES.map((name) => `<li style="padding: 12px">${name}`).join('')}</ul>`,
  )
  .join('');
for (const list of root.querySelectorAll('ul'))
  Sortable.create(list, {
    forceFallback: list.id === 'pointer',
    onEnd: ({ item, newIndex }) => say(`${item.textContent} is number ${newIndex + 1}`),
  });
