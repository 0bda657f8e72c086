import { expect, test } from 'vitest';
import { F, planned } from './planned.js';

const crowd = (tags) => `Feature: x
Background:
* I am <@user>
@user1 @web
Scenario: Host
* wait
${tags} @api
Scenario: Guest <@user>
* join
Definition: join
* I type "guest<@user>"`;

test.each(['@user2-3', '@User02-user3', '@user2–3'])(
  '%s is two users who know their numbers',
  async (tag) => {
    const { users, pickles, texts } = await planned({ [F]: crowd(tag) }, { tags: '@user3' });
    expect(users.map(({ id, platform }) => `${id} ${platform}`)).toEqual(['1 web', '2 api', '3 api']);
    expect(texts).toEqual([
      ['I am 1', 'wait'],
      ['I am 2', 'I type "guest2"'],
      ['I am 3', 'I type "guest3"'],
    ]);
    expect([pickles[2].name, ...pickles[2].tags.map(({ name }) => name)]).toEqual([
      'Guest 3',
      '@user3',
      '@api',
    ]);
  },
);

test('ids are unique, and the same in every plan', async () => {
  const ids = async () =>
    (await planned({ [F]: crowd('@user2-20') })).pickles.flatMap(({ id, steps }) => [
      id,
      ...steps.map((step) => step.id),
    ]);
  const first = await ids();
  expect(new Set(first).size).toBe(60);
  expect(await ids()).toEqual(first);
});

test.each([
  ['@user5-2', '@user5-2 counts down\n  Write @user2-5.'],
  ['@user0-2', '@user0-2 is not a user'],
  ['@user2-4 @user7', 'this scenario has more than one user tag: @user2-4 and @user7'],
  ['@user2..4', 'this scenario has no user tag (@user2..4 is not one)'],
  ['@user1-3', 'user 1 is @api here, but @web at line 5'],
])('refuses %s', async (tags, message) => {
  expect((await planned({ [F]: crowd(tags) })).problems).toEqual([expect.stringContaining(`:8: ${message}`)]);
});
