import type { Terminal } from '../report/console/terminal.js';

/** For `I pause`. Users who pause at the same time all go on together. */
export function pauseAtTerminal(terminal: Terminal, env: NodeJS.ProcessEnv): (user: number) => Promise<void> {
  return async (user) => {
    const { stdin } = process;
    const canAsk = stdin.isTTY && !env.CI;
    terminal.print(
      terminal.colors.yellow(
        canAsk
          ? `User ${user} has paused. Press Enter to go on.`
          : `User ${user} did not pause, since there is no terminal.`,
      ),
    );
    if (!canAsk) return;
    await new Promise((resolve) => stdin.once('data', resolve).resume());
    stdin.pause();
  };
}
