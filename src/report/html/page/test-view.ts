import { failuresOf } from '../../failure-order.js';
import type { PageAttempt, PageData, PageStep, PageTest, PageUser } from '../page-data.js';
import { controls } from './controls.js';
import { badge, code, h, mark, replace, testLink, time, userStyle, type Child } from './dom.js';
import { failureCards, type Cause } from './failures.js';
import { Moment, stepsOf } from './moment.js';
import { outlines } from './outlines.js';
import { screens } from './screens.js';
import { stepDetails } from './step-details.js';
import { statusOf, timeline } from './timeline.js';
import { lanesOf } from './lanes.js';

/** The chosen user's steps, with a button for each user above them. */
function stepList(users: PageUser[], moment: Moment): HTMLElement {
  const list = h('div', { class: 'steps' });
  const tabs = users.map((user, index) =>
    h(
      'button',
      {
        style: userStyle(index),
        onclick: () => moment.choose(user, stepsOf(user).find(({ failure }) => failure) ?? stepsOf(user)[0]),
      },
      `user ${user.id}`,
    ),
  );
  const buttons = new Map<PageStep, HTMLElement>();
  const item = (user: PageUser, step: PageStep, before: PageStep | undefined): Child => {
    const { under = [] } = step;
    const button = h(
      'button',
      { style: `--depth:${under.length}`, onclick: () => moment.choose(user, step) },
      mark(statusOf(step)),
      h('span', {}, step.text),
      step.status !== 'skipped' && time(step.end - step.start),
    );
    buttons.set(step, button);
    const headings = under.map(
      (call, depth) =>
        (before?.line !== step.line || before.under?.[depth] !== call) &&
        h('p', { class: 'call', style: `--depth:${depth}` }, call),
    );
    return [headings, button];
  };
  let listed: PageUser | undefined;
  moment.follow(() => {
    const { user } = moment;
    if (user && user !== listed) {
      buttons.clear();
      replace(
        list,
        user.scenarios.map(({ name, steps }) => [
          h('h2', {}, name || 'Scenario'),
          steps.map((step, index) => item(user, step, steps[index - 1])),
        ]),
        user.output.length > 0 && [h('h2', {}, 'Output'), code(user.output.join('\n'))],
      );
      tabs.forEach((tab, index) => tab.setAttribute('aria-pressed', String(users[index] === user)));
    }
    listed = user;
    list.querySelector('[aria-current]')?.removeAttribute('aria-current');
    if (moment.step) buttons.get(moment.step)?.setAttribute('aria-current', 'true');
  });
  return h('section', { class: 'card pad', 'aria-label': 'Steps' }, h('div', { class: 'tabs' }, tabs), list);
}

function attemptView(data: PageData, test: PageTest, attempt: PageAttempt, isFolded: boolean): Child {
  if (attempt.users.every(({ scenarios }) => scenarios.length === 0))
    return [failureCards(attempt, () => undefined), h('p', { class: 'dim' }, 'No user took a step.')];
  const moment = new Moment(attempt);
  const lanes = lanesOf(attempt, isFolded);
  const users = lanes.map(({ user }) => user);
  const { element, zoom } = timeline(lanes, attempt.signals, moment);
  const here = testLink(test.id, test.attempts.indexOf(attempt));
  const folding =
    lanesOf(attempt, true).length < attempt.users.length &&
    h(
      'p',
      { class: 'timeline-note dim' },
      isFolded && 'Users who took the same steps with the same results are shown by one of them. ',
      h(
        'a',
        { href: isFolded ? `${here}&users=all` : here },
        isFolded ? `Show all ${attempt.users.length} users` : 'Fold the users who did the same',
      ),
    );
  const details = h('section', { class: 'card pad details', 'aria-label': 'The chosen step' });
  let shown: PageStep | undefined;
  moment.follow(() => {
    const { step, user } = moment;
    if (step !== shown)
      replace(
        details,
        step &&
          user &&
          stepDetails(
            step,
            user,
            attempt,
            { name: test.file, source: data.sources[test.file] ?? '' },
            moment.start,
          ),
      );
    shown = step;
  });
  const choose = ({ user, failure }: Cause): void =>
    moment.choose(
      user,
      stepsOf(user).find((step) => step.failure && step.line === failure.line),
    );
  const view = [
    failureCards(attempt, choose),
    h('section', { class: 'card', 'aria-label': 'Timeline' }, controls(moment, zoom), element, folding),
    screens(users, moment),
    outlines(users),
    h('div', { class: 'columns' }, stepList(users, moment), details),
  ];
  const [cause] = failuresOf(attempt);
  if (cause) choose(cause);
  else moment.seek(moment.end);
  return view;
}

export function testView(data: PageData, test: PageTest, index: number, isFolded: boolean): HTMLElement {
  const attempt = test.attempts[index];
  return h(
    'div',
    {},
    h(
      'div',
      { class: 'heading' },
      h('a', { href: '#' }, '← All tests'),
      h('h1', { tabindex: -1 }, test.name),
      badge(test.status),
      h('span', { class: 'dim' }, test.id),
      attempt && time(attempt.duration),
    ),
    test.attempts.length > 1 &&
      h(
        'nav',
        { class: 'tabs', 'aria-label': 'Attempts' },
        test.attempts.map(({ label, status }, each) =>
          h(
            'a',
            { href: testLink(test.id, each), 'aria-current': each === index && 'page' },
            mark(status),
            ` ${label}`,
          ),
        ),
      ),
    attempt ? attemptView(data, test, attempt, isFolded) : h('p', {}, 'This test did not run.'),
  );
}
