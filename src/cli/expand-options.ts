import type { Command } from 'commander';

export function expandOptions(command: Command): Command {
  return command.argument('[paths...]');
}
