import { join } from 'node:path';
import { execa } from 'execa';
import { expect, onTestFinished, test, vi } from 'vitest';
import { feature, KRAKEN, PLAIN_ENV, Project, scratchFolder } from '../support/project.js';
import { site } from '../support/site.js';

/** Runs the command in a terminal of a tmux server of our own. */
async function inTerminal(project, ...args) {
  const env = { ...PLAIN_ENV, TMPDIR: project.temp, DISPLAY: '', LANG: 'C.UTF-8' };
  const socket = join(scratchFolder(), 's');
  const tmux = (...words) =>
    execa('tmux', ['-u', '-S', socket, '-f', '/dev/null', ...words], { env, extendEnv: false });
  await tmux(
    'set',
    '-g',
    'remain-on-exit',
    'on',
    ';',
    'new',
    '-d',
    '-x',
    '110',
    '-y',
    '60',
    '-c',
    project.root,
    ...['sh', '-c', '"$@"; echo "Ended with $?"', 'sh'],
    process.execPath,
    KRAKEN,
    ...args,
  );
  onTestFinished(() => tmux('kill-server'));
  const screen = async () => (await tmux('capture-pane', '-p')).stdout.trimEnd();
  return {
    type: (text) => tmux('send-keys', '-l', text),
    press: (...keys) => tmux('send-keys', ...keys),
    shows: (expected) =>
      vi.waitFor(async () => expect(await screen()).toMatch(expected), { timeout: 60_000 }),
  };
}

test('on a terminal, Tab completes, Ctrl-C cancels, and nothing is overwritten or lost unasked', async () => {
  const project = new Project({ 'features/old.feature': 'Feature: Old' });
  const url = await site({
    '/': '<ul><li>Milk <button>Delete</button><li>Eggs <button onclick="parentNode.remove()">Delete</button></ul>',
  });
  const { type, press, shows } = await inTerminal(project, 'open', url, '--users', '1');
  await shows(/1 user is ready\.\n.*\n>$/);
  await type('I double');
  await press('Tab');
  await shows(/> I double-click "$/);
  await press('C-c');
  await type('I click "Del');
  await press('Tab');
  await shows(/> I click "Delete" in the "$/);
  await type('E');
  await press('Tab');
  await shows(/> I click "Delete" in the "Eggs" row$/);
  await press('Enter');
  await shows(/✓ I click "Delete" in the "Eggs" row .*\n>$/);
  await type('I wait for any signal for 600 seconds');
  await press('Enter');
  await vi.waitFor(
    async () => {
      await press('C-c');
      expect(
        await Promise.race([
          shows(/The step was cancelled/).then(() => true),
          new Promise((done) => setTimeout(done, 500)),
        ]),
      ).toBe(true);
    },
    { timeout: 30_000 },
  );
  await type('undo');
  await press('Enter');
  await shows(/The step that failed was not kept.*\n>$/);
  await type('quit');
  await press('Enter');
  await shows(/not saved\. Quit anyway\? \[y\/N\]$/);
  await press('Enter');
  await type('save old');
  await press('Enter');
  await shows(/Overwrite it\? \[y\/N\]$/);
  await press('look', 'Enter');
  await shows(/Answer y or n\. .*Overwrite it\? \[y\/N\]$/s);
  await press('n', 'Enter');
  await shows(/Nothing was saved/);
  expect(project.read('features/old.feature')).toBe('Feature: Old');
  await press('Up', 'Up', 'Up', 'Enter');
  await shows(/Overwrite it\? \[y\/N\]$/);
  await press('y', 'Enter');
  await shows(/Saved features\/old.feature/);
  await press('C-d');
  await shows(/Ended with 0/);
  expect(project.read('features/old.feature')).toContain('When I click "Delete" in the "Eggs" row');
  await project.expectNothingLeft();
});

test('"I pause" opens the prompt, and an empty line goes on', async () => {
  const project = new Project({
    'features/a.feature': feature({
      '1 api': ['I pause', 'I send a signal to user 2 containing "on"'],
      '2 api': ['I wait for a signal containing "on" for 1 seconds'],
    }),
  });
  const { type, press, shows } = await inTerminal(project, 'run');
  await shows(/User 1 has paused, and all users are stopped\.\n.*Enter goes on\.\n>$/);
  await type('2: I wait for 1.5 seconds');
  await press('Enter');
  await shows(/user 2 ✓ I wait for 1.5 seconds.*\n>$/);
  await press('Enter');
  await shows(/1 step came from the prompt.*1 passed.*Ended with 0/s);
});

test('save offers a made-up text, so that what an earlier run left cannot pass the check', async () => {
  const chat = { messages: [], delivers: true };
  const url = await site({
    '/': `<input aria-label=Message onchange="fetch('/log?' + encodeURIComponent(value))"><p id=log></p>
      <script>setInterval(async () => (log.textContent = await (await fetch('/log')).text()), 50)</script>`,
    '/log': (request, response) => {
      const [, text] = request.url.split('?');
      if (text && chat.delivers) chat.messages.push(decodeURIComponent(text));
      response.end(chat.messages.join(' '));
    },
  });
  const project = new Project();
  const { type, press, shows } = await inTerminal(project, 'open', url, '--users', '2');
  await shows(/2 users are ready\.\n.*\n>$/);
  for (const [line, answer] of [
    ['1: I fill in "Message" with "hello"', /✓ I fill in .*\n>$/],
    ['1: I press the "Enter" key', /✓ I press .*\n>$/],
    ['2: I should see "hello"', /✓ I should see .*\n>$/],
    ['save chat', /I should see "\$\$string_1"\nType a new text in each run\? \[y\/N\]$/],
    ['y', /Saved features\/chat.feature.*\n>$/],
    ['quit', /Ended with 0/],
  ]) {
    await type(line);
    await press('Enter');
    await shows(answer);
  }
  expect((await project.run()).failures()).toEqual([]);
  chat.delivers = false;
  expect((await project.run(['--wait-timeout', '2s'])).failures()).toEqual([
    expect.stringMatching(/^user 2 failed .* is not on the screen/),
  ]);
});
