import { defineConfig } from '@playwright/test';

const flags = ['--disable-gpu', '--disable-quic', process.env.ENRICH_BROWSER_FEATURES ?? []].flat();

// Run through `npm run test:e2e`, which builds first and names the host in ENRICH_ELECTRON or ENRICH_BROWSER.
export default defineConfig({
  testDir: '../test/e2e',
  outputDir: '../test-results',
  globalSetup: '../test/e2e/harness/global-setup.ts',
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  timeout: 240_000,
  expect: { timeout: 60_000 },
  // Node runs the product's sources as they are, sooner than Playwright would translate them.
  build: { external: ['**/src-core/**', '**/src-main/**'] },
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: process.env.ENRICH_BROWSER, args: flags },
  },
});
