import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** These start no threads and leave no state behind, so they share processes, and the engine is loaded and warmed up once in each. */
const PURE = 'test/{core,reference,renderer}/**/*.test.ts';

const each = {
  testTimeout: 240_000,
  hookTimeout: 240_000,
  // Vite's module runner turns each imported name into a getter, which slows the simulation loops severalfold.
  experimental: { viteModuleRunner: false },
};

export default defineConfig({
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: {
    projects: [
      { test: { ...each, name: 'machine', include: ['test/**/*.test.ts'], exclude: [PURE] } },
      { test: { ...each, name: 'pure', include: [PURE], isolate: false } },
    ],
    globalSetup: 'test/global-setup.ts',
    maxWorkers: '100%',
  },
});
