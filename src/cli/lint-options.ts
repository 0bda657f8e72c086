import { Option, type Command } from 'commander';

/** `stylish` and `xunit` are gherkin-lint's names for `readable` and `junit`. */
const FORMATS = ['readable', 'json', 'junit', 'github', 'stylish', 'xunit'] as const;

export interface LintOptions {
  format: (typeof FORMATS)[number];
  config?: string;
  ignore?: string;
  rulesdir?: string[];
  dirs?: string[];
  fix?: boolean;
}

export function lintOptions(command: Command): Command {
  return command
    .description('find mistakes and check style, without starting a device')
    .argument('[paths...]', 'feature files, folders or globs (default: what run takes)')
    .option('--fix', 'correct the layout in place')
    .addOption(
      new Option('-f, --format <name>', 'how to print the findings').choices(FORMATS).default('readable'),
    )
    .option('-c, --config <file>', 'the rules to apply (default: .gherkin-lintrc)')
    .option('-i, --ignore <globs>', 'files to leave out, with commas between (default: .gherkin-lintignore)')
    .option(
      '-r, --rulesdir <folder>',
      'a folder of custom rules; may be repeated',
      (folder, earlier: string[] = []) => [...earlier, folder],
    )
    .option('-d, --dirs <folders...>', 'the same, as gherkin-lint-ts spells it');
}
