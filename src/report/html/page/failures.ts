import { nameUsers } from '../../../common/text/phrases.js';
import { foldedFailuresOf } from '../../failure-order.js';
import type { Failure } from '../../result-types.js';
import type { PageAttempt, PageUser } from '../page-data.js';
import { comparisonView } from './comparison.js';
import { badge, code, h, type Child } from './dom.js';
import { stepsOf } from './moment.js';
import { journeyTable } from './traffic.js';

export interface Cause {
  user: PageUser;
  failure: Failure;
}

export function failureCards(attempt: PageAttempt, onChoose: (cause: Cause) => void): Child {
  const causes = foldedFailuresOf(attempt);
  const blocked = causes.filter(({ failure }) => failure.kind === 'blocked');
  const own = causes.filter((cause) => !blocked.includes(cause));
  const card = (cause: Cause & { users: PageUser[] }, index: number): HTMLElement => {
    const { kind, step, file, line, message, source, owner, comparison } = cause.failure;
    const { journey } = stepsOf(cause.user).find((each) => each.failure && each.line === line) ?? {};
    const others = cause.users.filter((user) => user !== cause.user).map(({ id }) => id);
    const isBroken = kind === 'environment' || kind === 'setup';
    return h(
      'section',
      { class: `card failure ${isBroken ? 'broken' : 'bad'}` },
      h(
        'h2',
        {},
        h(
          'span',
          { class: `badge ${isBroken ? 'broken' : 'bad'}` },
          isBroken ? 'Broken environment' : index === 0 ? 'First cause' : 'Also failed',
        ),
        h(
          'button',
          { class: 'link', onclick: () => onChoose(cause) },
          `user ${cause.user.id}${step ? `: ${step}` : ''}`,
        ),
        h('span', { class: 'dim' }, `${file}:${line}`, source && ` · ${source.file}:${source.line}`),
      ),
      code(message),
      comparison && comparisonView(comparison),
      others.length > 0 && h('p', {}, badge('failed', 'likewise'), ` ${nameUsers(others)}`),
      journey && journeyTable(journey),
      owner &&
        h(
          'p',
          {},
          'Likeliest owner: ',
          h('b', {}, owner.team),
          h('span', { class: 'dim' }, ` · ${owner.evidence.join('; ')}`),
        ),
      index === 0 && attempt.race && code(attempt.race),
      index === own.length - 1 &&
        blocked.length > 0 &&
        h(
          'p',
          {},
          badge('blocked'),
          ` ${nameUsers([...new Set(blocked.flatMap(({ users }) => users.map(({ id }) => id)))].sort((a, b) => a - b))} could not go on because of this.`,
        ),
    );
  };
  return own.map(card);
}
