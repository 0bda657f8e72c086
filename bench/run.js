// npm run bench [-- part …]. ROUNDS sets how many runs each median is taken from.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { execa } from 'execa';
import which from 'which';
import { freePort } from '../dist/common/processes/free-port.js';
import { installPeer, runKrakenNode, WORKSPACE, writeFiles } from '../scripts/peers.js';
import { NODE_RED, NODE_RED_FILES, NODE_RED_FLAGS } from '../test/apps/node-red.js';
import { measureLink } from './link.js';
import { allInTurn, inTurn, median, mediansOf, percentile, report, seconds } from './measure.js';
import { peakMemory } from './memory.js';
import { OLD_SUITE_SCENARIOS, oldSuite } from './old-suite.js';
import {
  addPictures,
  conversations,
  crowdedApi,
  crowdedRoom,
  longTable,
  manyFeatures,
  manyPictures,
  pictureFolders,
  pingPong,
  separateRooms,
  playwrightConversations,
  playwrightRoom,
} from './workloads.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const BROWSER = await which('chromium-headless-shell');
const KRAKEN = here('../bin/kraken');
const PROJECT = join(WORKSPACE, 'bench');

const port = await freePort();
const app = execa(process.execPath, ['--import', 'tsx', here('../demo/server.ts')], {
  env: { PORT: String(port) },
  reject: false,
});
await new Promise((ready) => app.stdout.once('data', ready));
let rooms = 0;
const room = () => `http://127.0.0.1:${port}/?room=${++rooms}`;

const node = (cwd, ...args) => seconds(() => execa(process.execPath, args, { cwd }));
const kraken = (files, ...args) =>
  node(writeFiles(PROJECT, files), '--require', here('peak-memory.cjs'), KRAKEN, ...args);

async function playwrightCommand(files) {
  const installed = await installPeer('@playwright/test@1.66.1');
  const cwd = writeFiles(join(installed, 'project'), files);
  return () =>
    execa(process.execPath, [join(installed, 'node_modules/@playwright/test/cli.js'), 'test'], { cwd });
}

const playwright = async (count) =>
  seconds(await playwrightCommand(playwrightConversations(count, room(), BROWSER)));

async function krakenNode(files, scenarios) {
  const installed = await installPeer('kraken-node@1.0.24');
  const root = writeFiles(join(installed, 'project'), files);
  let result;
  const time = await seconds(async () => (result = await runKrakenNode(installed, root, BROWSER)));
  if (result.output.match(/^1 scenario \(1 passed\)/gm)?.length === scenarios) return time;
  throw new Error(`kraken-node did not pass. See ${installed}/project/output.log`);
}

async function timeAndMemory(start) {
  let memory;
  return { time: await seconds(async () => (memory = await peakMemory(start()))), memory };
}

function krakenCrowd(files) {
  const cwd = writeFiles(PROJECT, files);
  return timeAndMemory(() => execa(process.execPath, [KRAKEN, 'run', '--screenshots', 'off'], { cwd }));
}

async function reportTimeAndMemory(title, rounds, contenders) {
  const results = await allInTurn(rounds, contenders);
  for (const [figure, unit] of Object.entries({ time: 's', memory: 'MB' }))
    report(
      `${title}: ${figure}`,
      mediansOf(results, (each) => each[figure]),
      unit,
    );
}

async function startNodeRed() {
  const port = await freePort();
  const cwd = writeFiles(join(WORKSPACE, 'node-red'), NODE_RED_FILES);
  const server = execa(process.execPath, [NODE_RED, ...NODE_RED_FLAGS], {
    cwd,
    env: { PORT: String(port) },
    reject: false,
  });
  await new Promise((ready) => server.stdout.on('data', (text) => text.includes('Started flows') && ready()));
  return { server, url: `http://127.0.0.1:${port}/` };
}

/** How long each Gherkin step of the last run took. */
function stepSeconds() {
  const envelopes = readFileSync(join(PROJECT, 'reports/latest/events.ndjson'), 'utf8')
    .trim()
    .split('\n')
    .flatMap((line) => JSON.parse(line).envelope ?? []);
  const ids = envelopes
    .flatMap(({ testCase }) => testCase?.testSteps ?? [])
    .filter(({ pickleStepId }) => pickleStepId)
    .map(({ id }) => id);
  const durations = envelopes.flatMap(({ testStepFinished: step }) =>
    ids.includes(step?.testStepId) ? step.testStepResult.duration : [],
  );
  return durations.map(({ seconds, nanos }) => seconds + nanos / 1e9);
}

const PARTS = {
  async playwright() {
    for (const count of [1, 10]) {
      const contenders = {
        Kraken: () => kraken(conversations(count, room()), 'run'),
        'Playwright Test': () => playwright(count),
        'the browser alone': () =>
          node(PROJECT, here('browser-alone.js'), 'conversations', BROWSER, String(count), room(), PROJECT),
      };
      report(`${count} conversation(s)`, await inTurn(ROUNDS, contenders));
    }
  },

  async 'kraken-node'() {
    report(
      '10 conversations',
      await inTurn(ROUNDS, {
        Kraken: () => kraken(conversations(10, room()), 'run'),
        'kraken-node': () => krakenNode(conversations(10, room()), 20),
      }),
    );
  },

  room: () =>
    reportTimeAndMemory('30 browser users in one room', ROUNDS, {
      'Playwright Test': async () =>
        timeAndMemory(await playwrightCommand(playwrightRoom(30, room(), BROWSER))),
      Kraken: () => krakenCrowd(crowdedRoom(30, room())),
      'Kraken, with step code': () => krakenCrowd(crowdedRoom(30, room(), true)),
    }),

  async crowds() {
    const sizes = (counts, make) =>
      Object.fromEntries(counts.map((count) => [`${count} users`, () => krakenCrowd(make(count, room()))]));
    await reportTimeAndMemory('Browser users in one room (one run)', 1, sizes([25, 50, 100], crowdedRoom));
    await reportTimeAndMemory('In a room each (one run)', 1, sizes([25, 100], separateRooms));
    const withPlaywright = (count) => async () =>
      timeAndMemory(await playwrightCommand(playwrightRoom(count, room(), BROWSER)));
    await reportTimeAndMemory('One room with Playwright Test (one run)', 1, {
      '25 users': withPlaywright(25),
      '100 users': withPlaywright(100),
    });
    const alone = (count) => () =>
      timeAndMemory(() =>
        execa(process.execPath, [here('browser-alone.js'), 'room', BROWSER, String(count), room(), PROJECT]),
      );
    await reportTimeAndMemory('One room with the browser alone (one run)', 1, {
      '25 users': alone(25),
      '100 users': alone(100),
    });
    await reportTimeAndMemory('@api users in one room (one run)', 1, sizes([50, 250, 500], crowdedApi));
  },

  async hops() {
    const run = (hops) => () => kraken(pingPong(hops), 'run');
    const { few, many } = await inTurn(ROUNDS, { few: run(1000), many: run(5000) });
    report("The whole command's extra time for 4,000 more hops", { 'for each hop': (many - few) / 4 }, 'ms');
  },

  async 'old-suite'() {
    const { server, url } = await startNodeRed();
    try {
      report(
        'An old-style suite on Node-RED',
        await inTurn(ROUNDS, {
          'Kraken, --smart-waits': () => kraken(oldSuite(url), 'run', '--smart-waits'),
          'kraken-node': () => krakenNode(oldSuite(url), OLD_SUITE_SCENARIOS),
        }),
      );
    } finally {
      server.kill();
    }
  },

  async finding() {
    const times = {};
    for (const rows of [500, 5000]) {
      const rounds = [];
      for (let round = 0; round < ROUNDS; round++) {
        await kraken(longTable(rows, PROJECT), 'run', '--screenshots', 'off');
        rounds.push(stepSeconds().slice(1));
      }
      for (const [index, name] of ['by name', 'in a row', 'a text', 'an absent text'].entries())
        times[`${rows} rows, ${name}`] = median(rounds.map((each) => each[index]));
    }
    report('A click by name, a click in a row, and a check of a text, in a table', times);
  },

  async signals() {
    await kraken(pingPong(10_000), 'run');
    // From the start of a send step to the end of the wait step that takes the signal.
    const [stepStart, sentAt, taken, hops] = [{}, {}, {}, []];
    for (const line of readFileSync(join(PROJECT, 'reports/latest/events.ndjson'), 'utf8')
      .trim()
      .split('\n')) {
      const { type, user, id, time, envelope } = JSON.parse(line);
      if (envelope?.testStepStarted) stepStart[user] = time;
      if (type === 'sent') sentAt[id] = stepStart[user];
      if (type === 'received') taken[user] = id;
      if (envelope?.testStepFinished && taken[user]) hops.push([taken[user], time]);
      if (envelope?.testStepFinished) taken[user] = undefined;
    }
    const times = hops.map(([id, end]) => end - sentAt[id]);
    const figures = {
      median: median(times),
      '99th percentile': percentile(times, 0.99),
      'median, first 500': median(times.slice(0, 500)),
      'median, last 500': median(times.slice(-500)),
    };
    report(`${times.length} signal hops`, figures, 'ms');
  },

  async start() {
    const help = () => node(WORKSPACE, KRAKEN, '--help');
    report(
      'Starting',
      await inTurn(ROUNDS * 5, { 'bare Node': () => node(WORKSPACE, '-e', '0'), 'kraken --help': help }),
    );
    // An empty shard plans everything and runs nothing.
    report(
      '1,000 features',
      await inTurn(ROUNDS, {
        planning: () => kraken(manyFeatures(1000), 'run', '--dry-run', '--shard', '1001/1001'),
        lint: () => kraken(manyFeatures(1000), 'lint'),
      }),
    );
  },

  async scale() {
    const [perTest, memory] = [{}, {}];
    for (const count of [20, 200]) {
      perTest[`${count} tests`] = (await kraken(conversations(count, room()), 'run')) / count;
      memory[`${count} tests`] = Number(readFileSync(join(PROJECT, 'peak-memory'), 'utf8'));
    }
    report('Time for each test (one run)', perTest);
    report("The runner's peak memory", memory, 'MB');
  },

  async report() {
    await kraken(manyPictures(), 'run', '--screenshots', 'off');
    addPictures(join(PROJECT, 'reports/latest'), here('../docs/timeline.png'));
    await node(PROJECT, KRAKEN, 'report');
    const open = (url) => () =>
      seconds(() =>
        execa(BROWSER, ['--no-sandbox', '--disable-gpu', `--screenshot=${join(PROJECT, 'shot.png')}`, url]),
      );
    const page = pathToFileURL(join(PROJECT, 'reports/latest/index.html')).href;
    report(
      'Starting a browser and drawing a report of 200 tests and 5,000 pictures',
      await inTurn(ROUNDS, {
        'a blank page': open('about:blank'),
        overview: open(page),
        'one test': open(`${page}#test=features/0100.feature`),
      }),
    );
  },

  compare() {
    const compare = (changedEvery) => () => {
      pictureFolders(
        writeFiles(PROJECT, { 'package.json': '{}' }),
        here('../docs/timeline.png'),
        changedEvery,
      );
      return timeAndMemory(() =>
        execa(process.execPath, [KRAKEN, 'compare', 'before', 'after', '--threshold', '99'], {
          cwd: PROJECT,
        }),
      );
    };
    return reportTimeAndMemory('Comparing 1,000 pairs of pictures (one run)', 1, {
      'a tenth changed': compare(10),
      'all changed': compare(1),
    });
  },

  link: measureLink,
};

try {
  writeFiles(PROJECT, { 'package.json': '{}' });
  console.log(
    `Node ${process.versions.node}, ${availableParallelism()} cores, ${(await execa(BROWSER, ['--version'])).stdout}, medians of ${ROUNDS}`,
  );
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
    await PARTS[name]();
} finally {
  app.kill();
}
