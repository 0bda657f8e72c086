import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inOrder } from '../../dist/cli/prompt/order.js';

const entry = (users, text) => ({ steps: new Map(users.map((user) => [user, [{ text }]])) });
const textsOf = (entries, users) =>
  Object.fromEntries(
    [...inOrder(entries, users, [], () => false)].map(([user, steps]) => [
      user,
      steps.map(({ text }) => text),
    ]),
  );

/** For each step named "step N": the steps that are certain to have ended before it starts. */
function certainOrder(scripts) {
  const users = Object.keys(scripts);
  const state = Object.fromEntries(
    users.map((user) => [user, { rest: [...scripts[user]], known: new Set(), inbox: new Map() }]),
  );
  const before = new Map();
  const advance = (user) => {
    const { rest, known, inbox } = state[user];
    const [text = ''] = rest;
    const [name, named] = [/"(.*)"/.exec(text)?.[1], text.replace(/".*"/, '').match(/\d+/g)];
    if (text.startsWith('step')) {
      before.set(`${text} by ${user}`, new Set(known));
      known.add(`${text} by ${user}`);
    } else if (text.startsWith('I send'))
      for (const to of named ?? users) state[to].inbox.set(name, [...known]);
    else if (inbox.has(name)) for (const each of inbox.get(name)) known.add(each);
    else if (text.includes(' at ') && (named ?? users).every((each) => state[each].rest[0] === text)) {
      const shared = (named ?? users).flatMap((each) => [...state[each].known]);
      for (const each of named ?? users)
        Object.assign(state[each], { known: new Set(shared), rest: state[each].rest.slice(1) });
      return true;
    } else return false;
    return rest.shift();
  };
  while (users.some(advance));
  return { before, isStuck: users.some((user) => state[user].rest.length > 0) };
}

test('in any script, the order is certain, nobody is stuck, and no signal can be left out', () => {
  const USERS = [1, 2, 3, 4];
  const turns = fc.array(
    fc.oneof(fc.subarray(USERS, { minLength: 1, maxLength: 1 }), fc.subarray(USERS, { minLength: 1 })),
    { maxLength: 8 },
  );
  fc.assert(
    fc.property(turns, (groups) => {
      const holds = (scripts) => {
        const { before, isStuck } = certainOrder(scripts);
        const names = groups.map((group, index) => group.map((user) => `step ${index} by ${user}`));
        return (
          !isStuck &&
          names.every((own, index) =>
            own.every((name) =>
              names
                .slice(0, index)
                .flat()
                .every((each) => before.get(name).has(each)),
            ),
          )
        );
      };
      const scripts = textsOf(
        groups.map((group, index) => entry(group, `step ${index}`)),
        USERS,
      );
      expect(holds(scripts)).toBe(true);
      for (const name of new Set(
        Object.values(scripts)
          .flat()
          .join()
          .match(/"turn \d+"/g),
      ))
        expect(
          holds(
            Object.fromEntries(
              USERS.map((user) => [user, scripts[user].filter((text) => !text.includes(name))]),
            ),
          ),
        ).toBe(false);
    }),
    { seed: 19, numRuns: 300 },
  );
});

test("the script's own signals and checkpoints need no second one", () => {
  const [send, wait, meet] = [
    'I send a signal to user 2 containing "go"',
    'I wait for a signal containing "go"',
    'I wait for all users at "x"',
  ];
  const entries = [
    entry([1], 'a'),
    entry([1], send),
    entry([2], wait),
    entry([2], 'b'),
    entry([1, 2], meet),
    entry([1], 'c'),
  ];
  expect(textsOf(entries, [1, 2])).toEqual({ 1: ['a', send, meet, 'c'], 2: [wait, 'b', meet] });
});

test('a signal that was sent before the last turn does not stand for it', () => {
  const [send, wait] = ['I send a signal to user 2 containing "go"', 'I wait for a signal containing "go"'];
  const scripts = textsOf([entry([1], send), entry([1], 'a'), entry([2], wait), entry([2], 'b')], [1, 2]);
  expect(scripts[2]).toEqual([wait, 'I wait for a signal containing "turn 1"', 'b']);
});
