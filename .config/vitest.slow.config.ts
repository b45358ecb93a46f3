import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// The tests that take long, or need R. Their files are no `.test.ts`, so `npm test` leaves them out.
export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: {
    include: ['test/**/*.check.ts'],
    globalSetup: 'test/global-setup.ts',
    maxWorkers: '100%',
    testTimeout: 900_000,
    experimental: { viteModuleRunner: false },
  },
});
