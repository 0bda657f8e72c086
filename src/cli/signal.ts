import { SetupError } from '../common/errors/problem.js';
import type { Json } from '../common/text/json.js';
import { listOf, nameUsers, quote } from '../common/text/phrases.js';
import type { TestFolder } from '../protocol/signals.js';
import { Sender } from '../signals/sender.js';
import { readTestFolder, runningTests } from '../signals/test-folder.js';
import type { Io } from './io.js';

interface SignalOptions {
  to?: string;
  payload?: string;
  test?: string;
}

export default function signal(io: Io, text: string, options: SignalOptions): number {
  const payload = parsePayload(options.payload);
  const folder = chooseTest(io, options.test);
  const to = options.to?.replace(/^@?user/i, '') ?? 'all';
  const users = folder.users.filter((user) => to === 'all' || String(user) === to);
  if (users.length === 0) {
    throw new SetupError({
      file: folder.test,
      cause: `this test has no user ${to}`,
      fix: `It has ${nameUsers(folder.users)}.`,
    });
  }
  const sender = new Sender(folder.path, null);
  try {
    for (const user of users) sender.deliver(user, text, payload);
  } catch (error) {
    if (readTestFolder(folder.path)) throw error;
    throw new SetupError({
      file: folder.test,
      cause: 'this test has just ended',
      fix: 'Send the signal earlier.',
    });
  }
  io.stdout.write(`Sent to ${nameUsers(users)} of ${folder.test}.\n`);
  return 0;
}

function parsePayload(text: string | undefined): Json | undefined {
  try {
    return text === undefined ? undefined : (JSON.parse(text) as Json);
  } catch {
    throw new SetupError({
      cause: '--payload is not JSON.',
      fix: `Write it like this: --payload '{"pin": 1234}'`,
    });
  }
}

/** A command that a step starts belongs to that step's test. */
function chooseTest({ root, env }: Io, wanted: string | undefined): TestFolder {
  const own =
    wanted === undefined && env.KRAKEN_TEST_FOLDER ? readTestFolder(env.KRAKEN_TEST_FOLDER) : undefined;
  if (own) return own;
  const running = runningTests(root);
  const path = wanted?.replaceAll('\\', '/').replace(/^\.\//, '');
  const matches = running.filter(
    ({ test }) => path === undefined || test === path || test.startsWith(`${path}:`),
  );
  const [first, second] = matches;
  if (first && !second) return first;
  const names = listOf(running.map(({ test }) => quote(test)));
  if (second)
    throw new SetupError({ cause: `Several tests are running: ${names}.`, fix: 'Name one with --test.' });
  throw new SetupError({
    cause: path === undefined ? 'No test is running in this folder.' : `${quote(path)} is not running.`,
    fix: names ? `Running now: ${names}.` : 'Start `kraken run` first, and send from the same folder.',
  });
}
