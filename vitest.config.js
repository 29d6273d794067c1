import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const shared = {
  // These limits only catch a hang. Speed is the benchmark's business.
  testTimeout: process.env.FUZZ_RUNS ? 0 : 120_000,
  hookTimeout: 120_000,
  // A worker loads the source once, and not once for each file.
  isolate: false,
  restoreMocks: true,
  unstubEnvs: true,
  setupFiles: ['test/support/environment.js'],
};

export default defineConfig({
  test: {
    // These tests spend much of their time waiting for a program.
    maxWorkers: availableParallelism() + 1,
    // A golden file that is missing is a failure, and only --update writes one.
    update: 'none',
    globalSetup: ['test/support/shared-cache.js'],
    tags: [{ name: 'broad', description: 'Slow sweeps, which `npm test` leaves to `npm run test:broad`' }],
    projects: [
      { test: { ...shared, name: 'unit', include: ['test/unit/**/*.test.{js,jsx}'] } },
      { test: { ...shared, name: 'program', include: ['test/program/**/*.test.js'] } },
      { test: { ...shared, name: 'tools', include: ['test/tools/**/*.test.js'] } },
    ],
  },
});
