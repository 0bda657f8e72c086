// node bench/races.js [faulty|corrected]: for how many of ten seeds --jitter blames the demo's shopping list.
import { fileURLToPath } from 'node:url';
import { run } from '../dist/index.js';

const root = fileURLToPath(new URL('..', import.meta.url));

for (const app of process.argv.length > 2 ? process.argv.slice(2) : ['faulty', 'corrected']) {
  process.env.KRAKEN_PROPERTY_CORRECTED = String(app === 'corrected');
  for (let seed = 1; seed <= 10; seed++) {
    const config = { seed, repeat: 20, jitter: true, bail: true, screenshots: 'off', waitTimeout: 1000 };
    const [{ status, attempts, race }] = (await run({ root, paths: ['features/races'], config })).tests;
    console.log(`${app}, seed ${seed}: ${status} after ${attempts} repeats. ${race?.finding ?? ''}`);
  }
}
