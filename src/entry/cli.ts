import { main } from '../cli/program.js';

// `kraken run | head` closes the pipe. The run goes on, and its reports are still written.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

const io = { root: process.cwd(), env: process.env, stdout: process.stdout, stderr: process.stderr };
const exitCode = await main(process.argv.slice(2), io);

// A config file may have left a timer or socket open, so the process is ended once its output is out.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
);
process.exit(exitCode);
