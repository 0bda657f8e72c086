import { appendFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BroadcastReader } from '../../dist/signals/broadcasts.js';
import { Inbox } from '../../dist/signals/inbox.js';
import { Sender } from '../../dist/signals/sender.js';
import { createTestFolder, inboxPath } from '../../dist/signals/test-folder.js';
import { watchPath } from '../../dist/signals/watch-path.js';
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
        senders[from].deliver(1, text);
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
  const { path, folder } = setUp();
  let hinted = false;
  const stop = watchPath(folder, () => (hinted = true));
  const sender = new Sender(path, 2);
  await expect.poll(() => sender.deliver(1, 'x') && hinted, { timeout: 10_000 }).toBe(true);
  await stop();
});

test('a broadcast is read once it is whole, once, and only by those whom it is for', () => {
  const path = join(scratchFolder(), 'broadcasts.ndjson');
  const line = (from, text, to) => `${JSON.stringify({ from, text, to })}\n`;
  const last = Buffer.from(line(3, 'é'));
  writeFileSync(
    path,
    line(1, 'own') + line(2, 'all') + line(2, 'others', [3]) + '{"from": 2, "te\n' + line(2, 'mine', [1]),
  );
  appendFileSync(path, last.subarray(0, -4));
  const reader = new BroadcastReader(path, 1);
  expect(reader.collect().map(({ text }) => text)).toEqual(['all', 'mine']);
  appendFileSync(path, last.subarray(-4));
  expect([...reader.collect(), ...reader.collect()].map(({ text }) => text)).toEqual(['é']);
});
