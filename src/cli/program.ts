import { Command, CommanderError } from 'commander';
import { SetupError } from '../common/errors/problem.js';
import { packageVersion } from '../project/package-info.js';
import { problemText } from '../report/console/labels.js';
import { colorsFor } from '../report/console/terminal.js';
import { expandOptions } from './expand-options.js';
import type { Io } from './io.js';
import { lintOptions } from './lint-options.js';

const FORMAT_OPTION = [
  '--format <name[:file]>',
  'also feed this Cucumber formatter; may be repeated',
  (format: string, earlier: string[] = []): string[] => [...earlier, format],
] as const;

/** Runs one command line and gives its exit code. Each command's code loads only when it is used. */
export async function main(args: string[], io: Io): Promise<number> {
  let exitCode = 0;
  const program = new Command('kraken')
    .description('End-to-end tests for what happens between people.')
    .version(packageVersion())
    .exitOverride()
    .showHelpAfterError('Add --help to see what is possible.')
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      writeErr: (text) => io.stderr.write(text),
    });

  type Action<Args extends unknown[]> = (io: Io, ...args: Args) => number | Promise<number>;
  const lazily =
    <Args extends unknown[]>(load: () => Promise<{ default: Action<Args> }>) =>
    async (...actionArgs: Args): Promise<void> => {
      exitCode = await (await load()).default(io, ...actionArgs);
    };

  program
    .command('run')
    .description('run tests')
    .argument('[paths...]', 'feature files, folders, globs or file:line (default: features/*.feature)')
    .optionsGroup('Choosing tests:')
    .option('-t, --tags <expression>', 'only tests whose tags match, such as "@chat and not @slow"')
    .option('-n, --name <pattern>', 'only tests with such a feature, rule or scenario name')
    .option('--last-failed', 'only the tests that failed in the last run')
    .option('--shard <i/n>', "only this machine's share of the tests, such as 2/3")
    .option('--watch', 'stay, and rerun the tests that each saved file affects')
    .option('--dry-run', 'check that every step has one definition; start no device')
    .option('--bail', 'stop after the first test that fails')
    .optionsGroup('Running them:')
    .option('--debug', "open the prompt at each test's first failure, with all users alive")
    .option(
      '--browser <names>',
      'chrome (default), chromium, firefox, webkit, edge or safari; with commas, run on each',
    )
    .option('--headed', 'show the browsers')
    .option('--base-url <url>', 'what relative addresses start from')
    .option('--properties <file>', 'properties to lay over properties.json')
    .option('--seed <number>', "repeat an earlier run's fake values")
    .option('--timeout <time>', 'how long a step may work, such as 30000 or 30s')
    .option('--wait-timeout <time>', 'how long a step waits for its element (default: 5s)')
    .option('--smart-waits', 'end sleep steps as soon as the page is quiet')
    .option('--retries <number>', 'try a failed test again; one that then passes is flaky')
    .option('--workers <number>', 'how many tests run side by side (default: 1)')
    .option('--grid <url>', 'run browsers on a Selenium Grid or WebDriver cloud')
    .option('--isolate', 'start every worker and browser afresh')
    .option('--update-pictures', 'write the baselines that are missing or differ')
    .optionsGroup('Finding races and weak spots:')
    .option('--repeat <number>', 'run each test this many times')
    .option('--jitter', 'delay steps at random, to try other orders')
    .option('--delays <delays>', 'replay the delays that a --jitter failure printed')
    .option('--a11y', 'check each page visited with axe-core')
    .option('--min-score <number>', "fail if the suite's health is below this, out of 100")
    .optionsGroup('Output:')
    .option('--spotlight', 'outline the element that each action touches')
    .option('--slow-mo <time>', 'pause this long before each step')
    .option(...FORMAT_OPTION)
    .option('--screenshots <when>', 'step (default), failure or off')
    .option('--verbose', "show the drivers' and servers' logs")
    .action(lazily(() => import('./run.js')));

  program
    .command('open')
    .description('try steps live, record what you do in the browsers, and save it as a feature')
    .argument(
      '[target]',
      'an address, or a feature to run first, as file or file:line (default: the base URL)',
    )
    .option('-u, --users <users>', 'how many web users, or their platforms, such as web,mobile (default: 2)')
    .option('--browser <name>', 'chrome (default), chromium, firefox, webkit, edge or safari')
    .option('--headed', 'show the browsers, also when lines are piped in')
    .option('--headless', 'show no browser, and so record nothing')
    .option('--base-url <url>', 'what relative addresses start from')
    .option('--properties <file>', 'properties to lay over properties.json')
    .option('--seed <number>', "repeat an earlier run's fake values")
    .option('--timeout <time>', 'how long a step may work, such as 30000 or 30s')
    .option('--wait-timeout <time>', 'how long a step waits for its element (default: 5s)')
    .option('--verbose', "show the drivers' and servers' logs")
    .action(lazily(() => import('./open.js')));

  lintOptions(program.command('lint')).action(lazily(() => import('./lint.js')));
  expandOptions(program.command('expand')).action(lazily(() => import('./expand.js')));

  program
    .command('steps')
    .description("list the built-in steps and the project's own")
    .argument('[words...]', 'only steps with all these words')
    .option('--platform <name>', 'only for web, mobile or api users')
    .option('--missing', 'print definitions for the steps that have none')
    .option('--write', "add those to the platform's step file")
    .option('--unused', "list the project's definitions that no feature uses")
    .option('--json', 'print as JSON')
    .action(lazily(() => import('./steps.js')));

  program
    .command('docs')
    .description('describe the tests in Markdown, with diagrams, without running them')
    .argument('[paths...]', 'feature files, folders or globs')
    .option(
      '-o, --out <path>',
      'a file, or a folder for one file for each feature (default: standard output)',
    )
    .option('--format <name>', 'markdown, json or yaml', 'markdown')
    .option('--run [folder]', "add a run's verdicts and notes (default: reports/latest)")
    .option('-t, --tags <expression>', 'only tests whose tags match')
    .action(lazily(() => import('./docs.js')));

  program
    .command('gen')
    .description('start a project here, with an example that passes')
    .option('--typescript', 'write the steps in TypeScript')
    .option('--mobile', 'add a feature for a phone and a browser')
    .action(lazily(() => import('./gen.js')));

  program
    .command('doctor')
    .description('check this machine and this project')
    .option('--json', 'print the findings as JSON')
    .action(lazily(() => import('./doctor.js')));

  program
    .command('report')
    .description("rebuild a run's reports, or merge several runs into one")
    .argument('[runs...]', "runs' folders (default: reports/latest)")
    .option('--open', 'show it in the browser')
    .option('--check', 'exit as the run would have')
    .option('--out <folder>', 'where a merged report goes (default: a new run under reports/)')
    .option(...FORMAT_OPTION)
    .action(lazily(() => import('./report.js')));

  program
    .command('compare')
    .description("compare two runs' pictures, or two folders of PNGs")
    .argument('<before>', "a run's folder, or a folder of PNGs")
    .argument('<after>', 'another of the same kind')
    .option('--threshold <percent>', 'exit with 1 if more of any picture has changed (default: 0)')
    .option('--color-tolerance <distance>', 'how far apart two colours may be, from 0 to 1 (default: 0.02)')
    .option('--out <folder>', 'where the page goes (default: a new folder under reports/)')
    .option('--open', 'show it in the browser')
    .action(lazily(() => import('./compare.js')));

  program
    .command('devices')
    .description('list the Android devices and browsers found')
    .option('--json', 'print them as JSON')
    .action(lazily(() => import('./devices.js')));

  program
    .command('apk-info')
    .description("print an APK's package, launch activity and versions")
    .argument('<apk>', 'the APK file')
    .option('--json', 'print them as JSON')
    .option('--write', 'fill in mobile.json')
    .option('--user <number>', 'with --write: for this user only')
    .action(lazily(() => import('./apk-info.js')));

  program
    .command('signal')
    .description('send a signal into a running test')
    .argument('<text>', "the signal's text")
    .option('--to <user>', 'a user number (default: all users)')
    .option('--payload <json>', 'data for step code to read')
    .option('--test <path>', 'which test, when several are running')
    .action(lazily(() => import('./signal.js')));

  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof SetupError)) throw error;
    const colors = colorsFor(io.stderr, io.env);
    io.stderr.write(`${error.problems.map((problem) => problemText(colors, problem)).join('\n\n')}\n`);
    return 2;
  }
}
