import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    // Most tests start real processes and browsers. These limits only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    chaiConfig: { truncateThreshold: 0 },
  },
});
