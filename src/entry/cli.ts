import type { Io } from '../cli/io.js';
import { main } from '../cli/program.js';

// `kraken run | head` closes the pipe. The run goes on, and its reports are still written.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

const { env, stdout, stderr } = process;
// Node opens the standard input when it is first asked for.
const io = {
  root: process.cwd(),
  env,
  stdout,
  stderr,
  get stdin(): Io['stdin'] {
    return process.stdin;
  },
};
const exitCode = await main(process.argv.slice(2), io);

// A config file may have left a timer or socket open, so the process is ended once its output is out.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
);
process.exit(exitCode);
