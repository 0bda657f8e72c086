import { defineConfig } from 'vitest/config';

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

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === 'quick' ? QUICK : ['test/**/*.test.js'],
    // Tests import the built code as it is, which is also what coverage is measured on.
    server: { deps: { external: [/\/dist\//] } },
    // Most tests start real processes and browsers. These limits only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    chaiConfig: { truncateThreshold: 0 },
  },
}));
