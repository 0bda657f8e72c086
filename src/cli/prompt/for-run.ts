import type { Settings } from '../../protocol/settings.js';
import type { Terminal } from '../../report/console/terminal.js';
import type { Prompt } from '../../runner/live-test.js';
import type { Io } from '../io.js';
import type { LineReader } from './line-reader.js';

/** The prompt of `kraken run`: for `--debug`, and on a terminal for `I pause`. Tests that stop at once take turns. */
export function promptForRun(
  io: Io,
  terminal: Terminal,
  quit: () => void,
): (settings: Settings) => Prompt | undefined {
  let reader: LineReader | undefined;
  let turn: Promise<void> = Promise.resolve();
  const open: Prompt['open'] = async (test, reason, user) => {
    const [{ LineReader }, { PromptSession }] = await Promise.all([
      import('./line-reader.js'),
      import('./session.js'),
    ]);
    const session = new PromptSession(test, terminal, (reader ??= new LineReader(io)), true);
    const heading = `User ${user} has ${reason === 'failure' ? 'failed' : 'paused'}, and all users are stopped.`;
    if ((await session.run(heading, user)) === 'quit') quit();
  };
  return ({ debug }) =>
    debug || (!io.env.CI && io.stdin.isTTY)
      ? { open: (...args) => (turn = turn.catch(() => undefined).then(() => open(...args))) }
      : undefined;
}
