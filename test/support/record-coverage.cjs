// Loaded into every Node process by `npm run coverage`. NODE_V8_COVERAGE would miss the workers, which are killed
// when their test is done, and would write megabytes about node_modules for each of thousands of processes.
const { readFileSync, writeFileSync } = require('node:fs');
const { Session } = require('node:inspector');
const { join } = require('node:path');
const { fileURLToPath, pathToFileURL } = require('node:url');
const { isMainThread } = require('node:worker_threads');

const DIST = pathToFileURL(join(__dirname, '../../dist/')).href;
const session = new Session();
const isAsBuilt = new Map();
let written = 0;

/** In a TypeScript project, tsx compiles some of Kraken's files again. Their positions then fit no file. */
function fitsItsFile({ scriptId, url, functions }) {
  if (!isAsBuilt.has(scriptId))
    isAsBuilt.set(
      scriptId,
      functions[0].ranges[0].endOffset === readFileSync(fileURLToPath(url), 'utf8').length,
    );
  return isAsBuilt.get(scriptId);
}

function write() {
  session.post('Profiler.takePreciseCoverage', (_error, coverage) => {
    const result = coverage?.result.filter(({ url }) => url.startsWith(DIST)).filter(fitsItsFile) ?? [];
    const file = join(
      __dirname,
      `../../coverage/tmp/coverage-${process.pid}-${Date.now()}-${++written}.json`,
    );
    if (result.length > 0) writeFileSync(file, JSON.stringify({ result }));
  });
}

if (isMainThread && !/appium|node-red|npm/.test(process.argv[1] ?? '')) {
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  process.on('exit', write);
  const send = process.send?.bind(process);
  // Kraken's workers and Vitest's both say when they have finished.
  if (send)
    process.send = (message, ...rest) => {
      if (message?.type === 'testfileFinished' || message?.at?.(-1)?.[1]?.type === 'done') write();
      return send(message, ...rest);
    };
}
