import type { Command } from 'commander';

export function expandOptions(command: Command): Command {
  return command
    .description('write plain Gherkin, with definitions, crowds and outside examples filled in')
    .argument('[paths...]', 'feature files, folders, globs or file:line (default: those that run takes)')
    .option('-o, --out <folder>', 'write files there (default: standard output)')
    .option('-t, --tags <expression>', 'only tests whose tags match, such as "@chat and not @slow"')
    .option('-n, --name <pattern>', 'only tests with such a feature, rule or scenario name')
    .option('--scenarios', 'write each row of an outline as a scenario')
    .option('--split', 'write one file for each test')
    .optionsGroup('Passes, in the order in which they apply:')
    .option(
      '--replace <key=value>',
      'fill in ${key}; can be repeated',
      (pair: string, earlier: string[] = []) => [...earlier, pair],
    )
    .option('--dedupe', 'drop repeated tags and example rows')
    .option('--loop', 'repeat the scenarios tagged like @loop(3)')
    .option('--number', 'number the scenarios and example rows')
    .option('--keywords', 'turn a repeated Given, When or Then into And');
}
