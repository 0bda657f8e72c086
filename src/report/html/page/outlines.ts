import type { PageUser } from '../page-data.js';
import { code, fileUrl, h, type Child } from './dom.js';

/** In a failed test: what each user had on the screen, in the names that steps take. */
export function outlines(users: PageUser[]): Child {
  const parts = users.flatMap(({ id, failures, lastScreen }) =>
    lastScreen
      ? h(
          'details',
          {},
          h('summary', {}, `user ${id}, at ${failures.length > 0 ? 'the failure' : 'the end'}`),
          code(lastScreen.outline),
          lastScreen.page &&
            h(
              'p',
              {},
              h(
                'a',
                { href: fileUrl(lastScreen.page), target: '_blank' },
                `User ${id}'s page, without scripts`,
              ),
            ),
        )
      : [],
  );
  return (
    parts.length > 0 &&
    h('section', { class: 'card pad outlines' }, h('h2', {}, 'Names on the screens'), parts)
  );
}
