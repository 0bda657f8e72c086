import type { Command } from 'commander';

export function lintOptions(command: Command): Command {
  return command.argument('[paths...]');
}
