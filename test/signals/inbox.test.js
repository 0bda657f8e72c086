import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Inbox } from '../../dist/signals/inbox.js';
import { Sender } from '../../dist/signals/sender.js';
import { createTestFolder, inboxPath } from '../../dist/signals/test-folder.js';
import { scratchFolder } from '../support/project.js';

function setUp() {
  const path = scratchFolder();
  createTestFolder({ path, test: 't', users: [1, 2, 3] });
  const strangers = [];
  return {
    path,
    strangers,
    folder: inboxPath(path, 1),
    inbox: new Inbox(inboxPath(path, 1), (name) => strangers.push(name)),
  };
}

test("any texts arrive once each, in each sender's order", () => {
  const { path, inbox } = setUp();
  const senders = { 2: new Sender(path, 2), 3: new Sender(path, 3) };
  const letter = fc.record({
    from: fc.constantFrom(2, 3),
    text: fc.string({ unit: 'binary' }),
    collectNow: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(letter, { maxLength: 30 }), (letters) => {
      const got = letters.flatMap(({ from, text, collectNow }) => {
        senders[from].deliver(1, 'signal', text);
        return collectNow ? inbox.collect() : [];
      });
      got.push(...inbox.collect());
      const textsFrom = (list, user) => list.filter(({ from }) => from === user).map(({ text }) => text);
      for (const user of [2, 3]) expect(textsFrom(got, user)).toEqual(textsFrom(letters, user));
    }),
    { seed: 1 },
  );
});

test('a half-written or foreign file is left alone, and read once it is whole', () => {
  const { folder, inbox, strangers } = setUp();
  writeFileSync(join(folder, '1.json'), '{"text": "hel');
  writeFileSync(join(folder, '2.json'), '{"format": 2, "text": "from the future"}');
  writeFileSync(join(folder, '.DS_Store'), '');
  expect([...inbox.collect(), ...inbox.collect()]).toEqual([]);
  expect(strangers.sort()).toEqual(['1.json', '2.json']);
  writeFileSync(join(folder, '1.json'), '{"text": "hello"}');
  expect(inbox.collect()).toMatchObject([{ kind: 'signal', from: null, text: 'hello' }]);
  expect(readdirSync(folder).sort()).toEqual(['.DS_Store', '2.json']);
});

test('the watcher gives a hint when a letter lands', async () => {
  const { path, inbox } = setUp();
  let hinted = false;
  const stop = inbox.watch(() => (hinted = true));
  const sender = new Sender(path, 2);
  await expect.poll(() => sender.deliver(1, 'signal', 'x') && hinted, { timeout: 10_000 }).toBe(true);
  await stop();
});
