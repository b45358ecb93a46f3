import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// The tests that need R. Their files are no `.test.ts`, so `npm test` leaves them out.
export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: {
    include: ['test/r/*.check.ts'],
    globalSetup: 'test/global-setup.ts',
    testTimeout: 900_000,
    experimental: { viteModuleRunner: false },
  },
});
