import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** For `npm run test:quick`: the core, with one run in real browsers and no phone. */
const QUICK = [
  'test/{plan,values,project,signals}/*.test.js',
  'test/{cucumber-internals,manual,types}.test.js',
  'test/network/link.test.js',
  'test/expand/expand.test.js',
  'test/lint/choreography.test.js',
  'test/runner/{precheck,from-code}.test.js',
  'test/steps/{http-and-mail,sorting,wrong-greens,web-basics}.test.js',
];

/** Vitest starts with the largest files. These are small and slow, and would be left to run alone at the end. */
const SLOW = /(package|matrix|libraries|node-red|realtime|pixels|habits|repository|agreement)\.test/;

class SlowFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOW.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === 'quick' ? QUICK : ['test/**/*.test.js'],
    // Tests import the built code as it is, which is also what coverage is measured on.
    server: { deps: { external: [/\/dist\//] } },
    // Most tests start real processes and browsers. These limits only catch a hang.
    testTimeout: 400_000,
    hookTimeout: 600_000,
    // Some tests wait for most of their time, so it takes four to keep two cores busy.
    maxWorkers: 4,
    sequence: { sequencer: SlowFirst },
    chaiConfig: { truncateThreshold: 0 },
  },
}));
