import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{package,toolchains}/*.test.ts'],
    // Each file builds and packs the package.
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
